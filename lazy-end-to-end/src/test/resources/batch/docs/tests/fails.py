##Patterns: max-len : {"limit": "3"}
##Info: max-len
# A comment does not count.
long = 1
