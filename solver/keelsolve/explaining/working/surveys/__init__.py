"""Steps from what is read on her side: a draft survey, or the height of a load line."""
