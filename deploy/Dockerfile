# From the root of the checkout: docker build -f deploy/Dockerfile -t livelm:0.2.0 .

FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -B -ntp -Dlauncher -Prelease package \
    && mkdir /release \
    && tar -xzf target/livelm-*.tar.gz -C /release --strip-components=1

FROM eclipse-temurin:17-jre-noble
COPY --from=build /release /opt/livelm
RUN useradd --uid 10001 --user-group --create-home --home-dir /data --skel /dev/null livelm
# A number, because Kubernetes cannot tell from a name that it is not root.
USER 10001:10001
WORKDIR /data
VOLUME /data
# Listening beyond loopback needs a token: set LIVELM_TOKEN or LIVELM_TOKEN_FILE.
ENV LIVELM_DATA=/data \
    LIVELM_HTTP_HOST=0.0.0.0 \
    JAVA_OPTS=-XX:+ExitOnOutOfMemoryError
EXPOSE 8080
ENTRYPOINT ["/opt/livelm/livelm"]
CMD ["serve"]
