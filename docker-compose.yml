# PostgreSQL, RabbitMQ, the coordinator and a worker for each fidelity.
# Run deploy/make-env.sh once, which writes the passwords to .env, and then: docker compose up --build
name: winnow

x-worker: &worker
  build: {context: ., dockerfile: deploy/Dockerfile, target: worker}
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    coordinator: {condition: service_healthy}
  environment:
    WINNOW_SERVER: http://coordinator:8080
    WINNOW_TOKEN: ${WINNOW_WORKER_TOKEN:?run deploy/make-env.sh}

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: winnow
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?run deploy/make-env.sh}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, winnow]
      interval: 5s
      retries: 20

  rabbitmq:
    image: rabbitmq:4
    restart: unless-stopped
    environment:
      RABBITMQ_DEFAULT_USER: winnow
      RABBITMQ_DEFAULT_PASS: ${RABBITMQ_PASSWORD:?run deploy/make-env.sh}
    healthcheck:
      test: [CMD, bash, -c, ": </dev/tcp/127.0.0.1/5672"]
      interval: 5s
      retries: 20

  coordinator:
    build: {context: ., dockerfile: deploy/Dockerfile, target: coordinator}
    # A new container has a new host name. With the database elsewhere, taking the folder from a silent one risks nothing.
    command: [--take-over]
    restart: unless-stopped
    depends_on:
      postgres: {condition: service_healthy}
      rabbitmq: {condition: service_healthy}
    environment:
      WINNOW_DATABASE_URL: postgresql://winnow:${POSTGRES_PASSWORD}@postgres/winnow
      WINNOW_BROKER_URL: amqp://winnow:${RABBITMQ_PASSWORD}@rabbitmq
      WINNOW_ADMIN_TOKEN: ${WINNOW_TOKEN:?run deploy/make-env.sh}
      WINNOW_WORKER_TOKEN: ${WINNOW_WORKER_TOKEN}
      WINNOW_WEBHOOK_URL: ${WINNOW_WEBHOOK_URL:-}
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["coordinator:/data"]
    healthcheck:
      test: [CMD, curl, -fsS, "http://127.0.0.1:8080/actuator/health"]
      interval: 5s
      retries: 30

  worker-high:
    <<: *worker
    command: [--slots, high=1]
    volumes: ["work-high:/data"]

  worker-low:
    <<: *worker
    command: [--slots, low=2]
    volumes: ["work-low:/data"]

volumes:
  postgres:
  coordinator:
  work-high:
  work-low:
