# From the repository's root: docker build -f bot/Dockerfile -t sluice .
# dist/ holds the whole program, so nothing is installed or compiled.
FROM node:24-slim
WORKDIR /app
COPY package.json LICENSE ./
COPY dist dist
USER node
ENV HOST=0.0.0.0 PORT=3000
EXPOSE 3000
HEALTHCHECK CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/healthz`).then((reply) => process.exit(reply.ok ? 0 : 1))"]
ENTRYPOINT ["node", "dist/cli.js"]
CMD ["serve"]
