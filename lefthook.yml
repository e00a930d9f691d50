pre-commit:
  jobs:
    - name: format
      run: npx prettier --write --ignore-unknown {staged_files}
      stage_fixed: true
