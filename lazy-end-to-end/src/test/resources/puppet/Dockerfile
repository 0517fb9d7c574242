FROM node:22-alpine
COPY puppet.cjs /
USER 1234:1234
ENV PORT=8080
STOPSIGNAL SIGUSR2
LABEL org.getlazy.lazy.engine.image-metadata.json='{"helper_containers":{"shell":{"image":"busybox:stable"}}}'
CMD ["node", "/puppet.cjs"]
