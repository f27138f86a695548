extends: self-loop.yaml
