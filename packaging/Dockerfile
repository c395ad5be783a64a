# From the top of the repository: docker build -f packaging/Dockerfile -t weir .
ARG REDIS_IMAGE=redis:7.4-bookworm

FROM node:20-bookworm-slim AS node

FROM rust:1.95-bookworm AS build
COPY --from=node /usr/local /usr/local
WORKDIR /weir
# Wasmtime first, so that a change to the commands does not build it again.
COPY Makefile package.json ./
COPY scripts scripts
COPY host/deps host/deps
RUN make deps
COPY . .
RUN make module

FROM ${REDIS_IMAGE}
COPY --from=build /weir/build/weir.so /usr/lib/redis/modules/weir.so
COPY packaging/redis.conf /etc/redis/redis.conf
# The entry point adds its own server's name, and gives up root only for that name. So a Valkey image works too.
CMD ["/etc/redis/redis.conf", "--bind", "*", "-::*"]
