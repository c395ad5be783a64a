# From the top of the repository: docker build -f packaging/Dockerfile -t weir .
ARG REDIS_IMAGE=redis:7.4-bookworm

FROM node:26-slim AS node

FROM rust:1.100-slim AS rust

FROM gcc:16 AS build
COPY --from=node /usr/local/bin /usr/local/bin
COPY --from=node /usr/local/lib/node_modules /usr/local/lib/node_modules
COPY --from=rust /usr/local/cargo /root/.cargo
COPY --from=rust /usr/local/rustup /root/.rustup
ENV CC=gcc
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
