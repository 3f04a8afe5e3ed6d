"""The formulas of naval architecture, each declared once in SymPy, and the sheet on which they are worked."""
