//#Patterns: no-var, max-len
//#Issue: {"severity": "Hi", "line": 3, "patternId": "no-var"}
var a;
