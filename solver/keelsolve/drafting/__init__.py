"""A vessel drafted from a folder of her tables: what they settle, and what a person must still state."""

from keelsolve.drafting.draft import Draft
from keelsolve.drafting.drafter import draft_vessel
from keelsolve.drafting.keys import Setting, read_setting
from keelsolve.drafting.text import draft_as_text
from keelsolve.drafting.uploaded import ImportedVessel, draft_upload

__all__ = ["Draft", "ImportedVessel", "Setting", "draft_as_text", "draft_upload", "draft_vessel", "read_setting"]
