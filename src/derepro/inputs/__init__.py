"""Reading what people write: text in any encoding, YAML, and printed numbers."""
