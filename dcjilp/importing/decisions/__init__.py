"""Signs that an input was misread. They know no producer, and so catch the next one."""
