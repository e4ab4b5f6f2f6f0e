# The headless server. docs/installing.md says how to run it.
FROM debian:12-slim AS build
COPY . /source
RUN /source/dev package

FROM debian:12-slim
COPY --from=build /source/build/package/countersign-mcp_*.deb /tmp/
RUN apt-get update && apt-get install -y --no-install-recommends ca-certificates /tmp/countersign-mcp_*.deb \
    && rm -rf /tmp/*.deb /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home --home-dir /var/lib/countersign countersign
USER countersign
ENV LANG=C.UTF-8
VOLUME /var/lib/countersign
EXPOSE 18088
ENTRYPOINT ["countersign-mcp"]
CMD ["/etc/countersign/countersign.yaml"]
