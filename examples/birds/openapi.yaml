openapi: 3.1.0
info:
  title: Birds
  version: 1.0.0
  description: A field guide to a few birds, and a log of sightings.
servers:
  - url: http://127.0.0.1:8788
tags:
  - { name: guide, description: What birds look and sound like }
  - { name: sightings, description: The log of birds that were seen }
paths:
  /birds:
    get:
      operationId: listBirds
      summary: List the birds in the guide
      tags: [guide]
      parameters:
        - name: habitat
          in: query
          description: Only birds that live here.
          schema: { $ref: "#/components/schemas/Habitat" }
      responses:
        "200":
          description: The birds
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Bird" } }
  /birds/{id}:
    parameters: [$ref: "#/components/parameters/BirdId"]
    get:
      operationId: getBird
      summary: Get one bird from the guide
      tags: [guide]
      responses:
        "200":
          description: The bird
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Bird" }
  /birds/{id}/plumage:
    parameters: [$ref: "#/components/parameters/BirdId"]
    get:
      operationId: getPlumage
      summary: Get a picture of a bird's colours
      tags: [guide]
      responses:
        "200":
          description: One stripe for each colour
          content: { image/png: {} }
  /birds/{id}/song:
    parameters: [$ref: "#/components/parameters/BirdId"]
    get:
      operationId: getSong
      summary: Get a synthetic sketch of a bird's song
      tags: [guide]
      responses:
        "200":
          description: A few notes
          content: { audio/wav: {} }
  /checklist:
    get:
      operationId: getChecklist
      summary: Get a printable checklist with the birds seen so far ticked
      tags: [sightings]
      responses:
        "200":
          description: One page
          content: { application/pdf: {} }
  /sightings:
    get:
      operationId: listSightings
      summary: List the sightings in the log
      tags: [sightings]
      responses:
        "200":
          description: The log, oldest first
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Sighting" } }
    post:
      operationId: addSighting
      summary: Record that a bird was seen
      tags: [sightings]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Sighting" }
      responses:
        "201":
          description: The new entry
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Sighting" }
  /sightings/{id}:
    delete:
      operationId: deleteSighting
      summary: Remove a sighting from the log
      tags: [sightings]
      parameters:
        - { name: id, in: path, required: true, description: The sighting's id., schema: { type: integer } }
      responses:
        "204": { description: Removed }
  /census:
    get:
      operationId: getCensus
      summary: Count the birds seen of each kind
      tags: [sightings]
      responses:
        "200":
          description: The totals
          content:
            application/xml:
              schema: { $ref: "#/components/schemas/Census" }
components:
  parameters:
    BirdId:
      name: id
      in: path
      required: true
      description: The bird's id, such as robin.
      schema: { type: string }
  schemas:
    Habitat:
      type: string
      enum: [garden, river, woodland]
    Bird:
      type: object
      required: [id, name, habitat]
      properties:
        id: { type: string }
        name: { type: string }
        habitat: { $ref: "#/components/schemas/Habitat" }
    Sighting:
      type: object
      required: [id, bird, place]
      properties:
        id: { type: integer, readOnly: true }
        bird: { type: string, description: The bird's id. }
        place: { type: string, maxLength: 100, description: Where it was seen. }
        count: { type: integer, minimum: 1, default: 1, description: How many there were. }
    Census:
      type: object
      xml: { name: census }
      properties:
        birds:
          type: array
          items:
            type: object
            xml: { name: bird }
            properties:
              id: { type: string, xml: { attribute: true } }
              seen: { type: integer }
