"""Reading and editing an .xlsx in place, part by part. Nothing here knows concrete."""
