// npm runs this when it installs from a git URL. The command is then the bundle, as npm cannot link the workspace's packages.
if (!process.env.npm_config_user_agent?.startsWith("pnpm")) await import("./setup.mjs");
