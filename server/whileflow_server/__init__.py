"""The language server: whileflow's answers, spoken in LSP."""
