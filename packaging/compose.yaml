# Make the key first, for the image's redis user:
#   bin/weir.js keygen packaging/weir.key && sudo chown 999 packaging/weir.key
# Then: docker compose -f packaging/compose.yaml up
services:
  redis:
    build:
      context: ..
      dockerfile: packaging/Dockerfile
    # Protected mode would refuse the forwarded port, which is published on loopback only.
    command: ["/etc/redis/redis.conf", "--bind", "*", "--protected-mode", "no"]
    ports: ["127.0.0.1:6379:6379"]
    volumes: ["data:/data"]
    secrets:
      - source: key
        target: /etc/redis/weir.key

secrets:
  key:
    file: weir.key

volumes:
  data:
