# Two images, chosen with --target: coordinator and worker. Build them from the repository's root.
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B -q -Dquick -Dmaven.test.skip=true -pl cli -am package

FROM eclipse-temurin:17-jre AS base
RUN apt-get update && apt-get install -y --no-install-recommends curl && rm -rf /var/lib/apt/lists/* \
    && useradd --system --uid 10001 --home-dir /data winnow && install -d -o winnow -m 700 /data
USER 10001
WORKDIR /data

FROM base AS coordinator
COPY --from=build /src/cli/target/lib /opt/winnow/lib
COPY --from=build /src/cli/target/winnow.jar /opt/winnow/
EXPOSE 8080
ENTRYPOINT ["java", "-XX:+UseSerialGC", "-jar", "/opt/winnow/winnow.jar", "serve", "--data", "/data", "--host", "0.0.0.0"]

# Build your own image on this one to add a solver.
FROM base AS worker
COPY --from=build /src/worker-agent/target/winnow-worker.jar /opt/winnow/
ENTRYPOINT ["java", "-XX:+UseSerialGC", "-Xmx256m", "-jar", "/opt/winnow/winnow-worker.jar", "--work", "/data"]
