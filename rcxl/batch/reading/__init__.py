"""Reading a schedule as people type and save it, into blocks of members in kg and cm."""
