# One built-in engine and its tool. Build lazy first, with ./lazy --version. See docs/external-engines.md.
ARG BASE=node:22-bookworm-slim
FROM ${BASE}
USER 0
ENV LANG=C.UTF-8 PATH=$PATH:/opt/lazy/node_modules/.bin
ARG ENGINE
ARG PACKAGES
COPY install-engine /opt/lazy/
RUN sh /opt/lazy/install-engine "$ENGINE" $PACKAGES
# From the top folder, Node finds these packages for a config in any project.
RUN if [ -d /opt/lazy/node_modules ]; then ln -sT /opt/lazy/node_modules /node_modules; fi
COPY target/lib /opt/lazy/lib
COPY target/lazy-engine-images.jar /opt/lazy/
ENV LAZY_BUILTIN=$ENGINE HOME=/tmp
WORKDIR /project
USER 65534
ENTRYPOINT ["java", "-XX:+UseSerialGC", "-jar", "/opt/lazy/lazy-engine-images.jar"]
