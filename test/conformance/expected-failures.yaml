# What the suite asks for that a gateway to a REST API does not have.
server:
  # One HTTP reply has one type, so no result holds text, an image and a resource together.
  - tools-call-mixed-content

  # The gateway logs to Workers observability, and does not declare the logging capability.
  - logging-set-level
  - tools-call-with-logging

  # In the 2025 revisions, these need a session. The gateway keeps none.
  - tools-call-sampling
  - tools-call-elicitation
  - elicitation-sep1034-defaults
  - elicitation-sep1330-enums
  - server-sse-multiple-streams:server-sse-multiple-streams-session

  # So does a subscription, and the resources change only with a deploy.
  - resources-subscribe
  - resources-unsubscribe

  # Resources are text, and the only templates are those for tags and operations.
  - resources-read-binary
  - resources-templates-read

  # Prompts are text, and never ask for input.
  - prompts-get-embedded-resource
  - prompts-get-with-image
  - input-required-result-non-tool-request

  # No tool needs a client's sampling or roots.
  - server-stateless:sep-2575-server-rejects-undeclared-capability
  - server-stateless:sep-2575-missing-capability-http-400
  - input-required-result-basic-sampling
  - input-required-result-basic-list-roots
  - input-required-result-capability-check

  # The only question that the gateway asks is one yes or no, in one round. These want other questions.
  - input-required-result-basic-elicitation
  - input-required-result-ignore-extra-params
  - input-required-result-multiple-input-requests
  - input-required-result-multi-round
