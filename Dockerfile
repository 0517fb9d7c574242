# lazy itself. Build it first, with ./lazy --version. docs/team.md shows how to run the image.
ARG BASE=eclipse-temurin:17-jre
FROM ${BASE}
COPY lazy-cli/target/lib /opt/lazy/lib
COPY lazy-cli/target/lazy-cli.jar /opt/lazy/
# A daemon would end with the container, before it has removed its engines.
ENV LANG=C.UTF-8 LAZY_DAEMON=off LAZY_JAVA_OPTS=-XX:+UseSerialGC
WORKDIR /project
EXPOSE 16827
ENTRYPOINT ["sh", "-c", "exec java -XX:MaxRAMPercentage=50 $LAZY_JAVA_OPTS -jar /opt/lazy/lazy-cli.jar \"$@\"", "lazy"]
CMD ["serve", "--host", "0.0.0.0"]
