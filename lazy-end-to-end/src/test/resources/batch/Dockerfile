# Images written without the SDK. Each runs the project's own script, so a test says what the engine does.
FROM busybox:stable AS bare
WORKDIR /code
CMD ["sh", "/code/engine.sh"]

FROM bare AS climate
COPY engine.json /

FROM busybox:stable AS codacy
COPY docs /docs
COPY tool.sh /
CMD ["sh", "/tool.sh"]
