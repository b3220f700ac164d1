# Its operationIds are the tools that the official conformance suite asks for.
openapi: 3.1.0
info: { title: Conformance, version: 1.0.0 }
paths:
  /text:
    get:
      {
        operationId: test_simple_text,
        summary: Give text,
        responses: { "200": { description: OK, content: { text/plain: {} } } },
      }
  /image:
    get:
      {
        operationId: test_image_content,
        summary: Give an image,
        responses: { "200": { description: OK, content: { image/png: {} } } },
      }
  /audio:
    get:
      {
        operationId: test_audio_content,
        summary: Give a sound,
        responses: { "200": { description: OK, content: { audio/wav: {} } } },
      }
  /document:
    get:
      {
        operationId: test_embedded_resource,
        summary: Give a document,
        responses: { "200": { description: OK, content: { application/pdf: {} } } },
      }
  /error:
    get: { operationId: test_error_handling, summary: Fail, responses: { "500": { description: Always } } }
  /slow:
    get:
      {
        operationId: test_tool_with_progress,
        summary: Take a while,
        responses: { "200": { description: OK, content: { text/plain: {} } } },
      }
  /quiet:
    get: { operationId: test_logging_tool, summary: Log nothing, responses: { "204": { description: Done } } }
  # Under writes=confirm, these ask the person through elicitation.
  /asked:
    post: { operationId: test_streaming_elicitation, summary: Write, responses: { "204": { description: Done } } }
    put:
      {
        operationId: test_input_required_result_elicitation,
        summary: Write,
        responses: { "204": { description: Done } },
      }
    patch:
      {
        operationId: test_input_required_result_request_state,
        summary: Write,
        responses: { "204": { description: Done } },
      }
    delete:
      {
        operationId: test_input_required_result_tampered_state,
        summary: Write,
        responses: { "204": { description: Done } },
      }
