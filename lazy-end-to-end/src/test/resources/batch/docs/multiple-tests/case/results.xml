<checkstyle><file name="a.js"><error source="no-var" line="1" message="Use let" severity="high"/></file></checkstyle>
