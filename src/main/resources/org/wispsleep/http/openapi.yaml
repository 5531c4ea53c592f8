# OpenApiTest holds this to the routes and their replies: a field that is not here fails it.
# Objects are published open, so that clients keep working when a field is added.
openapi: 3.1.0
info:
  title: wispsleep
  version: set when served
  summary: Nightly posture and movement from WISP RFID tags on a mattress
  description: >-
    Times are given as ISO 8601 in the bed's zone, and spans are half-open. Values that are not known are left out.
    Once the service has an administrator's token, every operation with a security requirement needs it; those marked
    x-read-only-token also take a user's token, for that user's data.
  license: {name: GPL-3.0-only, identifier: GPL-3.0-only}
servers: [{url: .}]
security: [{}, {token: []}]

components:
  securitySchemes:
    token: {type: http, scheme: bearer}

  schemas:
    Time: {type: string, format: date-time}
    GivenTime: {type: [string, number], description: "ISO 8601, in the bed's zone if it has no offset, or Unix time"}
    Posture: {type: string, enum: [supine, prone, left, right, sitting, lying, empty, chair, walking, unknown]}
    Classifier: {type: string, enum: [bayes, forest]}
    Span:
      type: object
      required: [start, end]
      properties: &span
        start: &time {$ref: '#/components/schemas/Time'}
        end: *time
    Problem:
      type: object
      description: RFC 9457
      required: [type, title, status, detail]
      properties:
        type: &text {type: string}
        title: *text
        status: &integer {type: integer}
        detail: {type: string, description: "What is wrong, and what to do"}
    Health:
      type: object
      required: [status, problems]
      properties:
        status: {type: string, enum: [ok, degraded, failing]}
        problems: &texts {type: array, items: *text}
    Me:
      type: object
      required: [administrator, tokenRequired, version, simulated]
      properties:
        administrator: &flag {type: boolean}
        user: {type: string, description: The owner of a read-only token}
        tokenRequired: *flag
        version: *text
        simulated: {type: boolean, description: Whether the data is the demo's}
    User:
      type: object
      required: [id, zone]
      properties:
        id: *text
        bed: {type: string, description: Left out for a past user}
        zone: &zone {type: string, description: An IANA time zone}
        dayStarts: {type: string, description: "The time of day from which a stay belongs to the next night, such as 12:00"}
    Token:
      type: object
      required: [id, user, name, issued]
      properties:
        id: &long {type: integer, format: int64}
        user: *text
        name: *text
        issued: *time
        token: {type: string, description: Shown only when it is issued}
    Tag:
      type: object
      required: [tag, readsPerSecond, reads]
      properties:
        tag: {type: integer, description: The serial number}
        readsPerSecond: {type: number, description: Over the last ten seconds}
        reads: {type: integer, format: int64, description: Since the service started}
        lastRead: *time
        rssi: {type: number, description: In dBm}
        antenna: *integer
        hardware: *text
        axes: {type: array, items: *integer, minItems: 3, maxItems: 3, description: "X, Y and Z in the tag's counts"}
    Reader:
      type: object
      required: [id, host, port, state, since, problems, reconnects, clockOffsetMillis, reports, otherTagReads, tags, unassigned]
      properties:
        id: *text
        host: *text
        port: *integer
        state: {type: string, enum: [connecting, connected, retrying, closed, standby]}
        since: *time
        lastError: {type: string, description: "The last failure, which may be over"}
        lastErrorTime: *time
        problems: *texts
        info:
          type: object
          properties:
            maker: *text
            model: *text
            firmware: *text
            antennas: {type: array, items: *integer}
            powerDbm: &number {type: number}
            maxPowerDbm: *number
            mode: *text
            modes: *texts
            impinj: {type: boolean, description: Whether the Impinj extensions are on}
            notes: *texts
        reconnects: *integer
        clockOffsetMillis: *long
        reports: *long
        otherTagReads: *long
        tags: &tags {type: array, items: {$ref: '#/components/schemas/Tag'}}
        unassigned: {<<: *tags, description: WISPs heard lately that no bed lists}
    Live:
      type: object
      required: [presence, posture, since, moving, presenceSince]
      properties: &live
        presence: {type: string, enum: [in-bed, out-of-bed, unknown]}
        posture: &posture {$ref: '#/components/schemas/Posture'}
        since: {<<: *time, description: When the posture began}
        moving: *flag
        presenceSince: *time
        reason: {type: string, enum: [silent, untrained, retrain, starting], description: Why the state is unknown}
    Alert:
      type: object
      required: [id, bed, user, rule, message, opened]
      properties: &alert
        id: *long
        bed: *text
        user: *text
        rule: {type: string, enum: [left-bed, not-back, sitting-up, same-posture, supine, restless, silent, unwatched]}
        message: *text
        opened: *time
        acknowledged: *time
        closed: *time
    StateEvent:
      type: object
      required: [bed, user, presence, posture, since, moving, presenceSince]
      properties: {<<: *live, bed: *text, user: *text}
    AlertEvent:
      type: object
      required: [id, bed, user, rule, message, opened, change]
      properties: {<<: *alert, change: {type: string, enum: [opened, acknowledged, closed]}}
    Bed:
      type: object
      required: [id, user, zone, reader, trained, live, tags, problems, alerts]
      properties:
        id: *text
        user: *text
        zone: *zone
        reader: *text
        trained: *flag
        live: {$ref: '#/components/schemas/Live'}
        tags: *tags
        problems: *texts
        alerts: {type: array, items: {$ref: '#/components/schemas/Alert'}, description: Those that are open}
    Import:
      type: object
      required: [reads, added, duplicates, ignored, labels]
      properties:
        reads: {<<: *long, description: Reads of the bed's tags}
        added: *long
        duplicates: *long
        ignored: {<<: *long, description: Reads of other tags}
        labels: *integer
        users: {<<: *texts, description: Those who had the bed in the recording's time}
    Handover:
      type: object
      required: [to, time]
      properties:
        from: {type: string, description: Left out if the earlier user is not known}
        to: *text
        time: *time
    NewLabel:
      type: object
      description: Either start and end, or seconds from now
      required: [posture]
      properties:
        posture: *posture
        start: &givenTime {$ref: '#/components/schemas/GivenTime'}
        end: *givenTime
        seconds: {type: number, exclusiveMinimum: 0}
    Label:
      type: object
      required: [id, posture, start, end]
      properties: {<<: *span, id: *long, posture: *posture}
    NewToken:
      type: object
      properties:
        name: {type: string, maxLength: 100}
    NewModel:
      type: object
      properties:
        classifier: &classifier {$ref: '#/components/schemas/Classifier'}
        since: {<<: *givenTime, description: "Use only later labels, and leave earlier nights with their model"}
    ByPosture: {type: object, propertyNames: *posture, additionalProperties: *long}
    Training:
      type: object
      required: [trained, classifier, tags, confusion, labelledOnce, seconds, advice]
      properties:
        trained: *time
        since: *time
        classifier: *classifier
        tags: {type: array, items: *integer}
        accuracy: &share {type: number, minimum: 0, maximum: 1}
        macroF1: *share
        confusion:
          type: object
          description: Held-out reads by true posture, then by decision
          propertyNames: *posture
          additionalProperties: &byPosture {$ref: '#/components/schemas/ByPosture'}
        labelledOnce: {type: array, items: *posture}
        seconds: *byPosture
        advice: *texts
    ModelFile:
      type: object
      required: [format, version, task, sensor, model]
      properties:
        format: {type: string, const: wispsleep-model}
        version: *integer
        task: *text
        sensor: *text
        model: {type: object, description: For wispsleep alone to read}
    Postures:
      type: array
      items:
        type: object
        required: [start, end, posture]
        properties: {<<: *span, posture: *posture}
    Movements:
      type: array
      items:
        type: object
        required: [start, end, level]
        properties: {<<: *span, level: *share, kind: {type: string, enum: [major, limb]}}
    Summary:
      type: object
      description: The figures of the longest stay in bed, which are left out if there was none
      required: [naps, flags]
      properties: &summary
        bedEntry: *time
        bedExit: *time
        gotUp: {type: boolean, description: False if the stay ends only because the data does}
        timeInBedSeconds: *long
        outOfBedSeconds: *long
        noDataSeconds: *long
        coverage: *share
        bedExits: {type: integer, description: Exits with a return}
        exits:
          type: array
          items:
            type: object
            required: [start, end, seconds]
            properties: {<<: *span, seconds: *long}
        postureSeconds: *byPosture
        turns: *integer
        longestPosture: *posture
        longestPostureSeconds: *long
        movements: *integer
        movingSeconds: *long
        restlessSeconds: *long
        sleep:
          type: object
          description: Estimates. Latency, total sleep, wake after onset and final wake add up to the time in bed.
          required: [estimate, timeInBedSeconds, totalSleepSeconds, awakenings]
          properties:
            estimate: {const: true}
            sleepOnset: *time
            finalAwakening: *time
            timeInBedSeconds: *long
            sleepPeriodSeconds: *long
            totalSleepSeconds: *long
            onsetLatencySeconds: *long
            wakeAfterOnsetSeconds: *long
            finalWakeSeconds: *long
            outOfBedSeconds: *long
            noDataSeconds: *long
            efficiency: *share
            awakenings: *integer
            cycles: *integer
            supineShare: *share
            stageSeconds:
              type: object
              description: Time in bed in each stage. Absent without stages.
              required: [wake, light, deep, rem]
              properties: {wake: *long, light: *long, deep: *long, rem: *long}
        breathing: &rate
          type: object
          description: The mean rate, and the share of the stay that has one
          required: [perMinute, coverage]
          properties: {perMinute: *number, coverage: *share}
        heartRate: *rate
        rmssd: *number
        sdann: *number
        snoring:
          type: object
          required: [snores, perMinute]
          properties:
            snores: *integer
            perMinute: *number
            level: *number
            byPosture:
              type: object
              propertyNames: *posture
              additionalProperties: {type: object, properties: {seconds: *long, snores: *integer, perMinute: *number}}
        deepSleep:
          type: object
          required: [reference, inside, outside]
          properties:
            reference: {type: string, enum: [deltaSleep, stages]}
            inside: &measures
              type: object
              properties: {seconds: *long, heartRate: *number, rmssd: *number, rmssdDeviation: *number, sdann: *number, sdannDeviation: *number, breathing: *number, snoreRate: *number, snoreLevel: *number, motionIndex: *number}
            outside: *measures
        naps: &spans {type: array, items: {$ref: '#/components/schemas/Span'}}
        flags:
          type: array
          description: Reasons to doubt the night
          items:
            type: object
            required: [code, message]
            properties: {code: *text, message: *text}
    NightSummary:
      type: object
      required: [date, zone, naps, flags]
      properties:
        <<: *summary
        date: &date {type: string, format: date}
        zone: *zone
        analysisVersion: &analysisVersion {type: integer, description: The version of the analysis that scored the night}
        postures: &postures {$ref: '#/components/schemas/Postures'}
    Night:
      type: object
      description: A track that the sensor cannot give is left out
      required: [date, zone, start, end, summary]
      properties:
        <<: *span
        date: *date
        zone: *zone
        analysisVersion: *analysisVersion
        postures: *postures
        movements: {$ref: '#/components/schemas/Movements'}
        restless: {<<: *spans, description: Movements close together}
        repositions: {<<: *spans, description: Movements after which the body lay differently}
        misfits: {<<: *spans, description: The reads fit no trained posture}
        activity: &readings {type: array, items: {type: object, required: [start, end, value], properties: {<<: *span, value: *number}}}
        sleep:
          type: array
          items: {type: object, required: [start, end, state], properties: {<<: *span, state: {type: string, enum: [wake, sleep, unknown]}}}
        phases:
          type: array
          items: {type: object, required: [start, end, phase], properties: {<<: *span, phase: {type: string, enum: [wake, active, quiet, unknown]}}}
        cycles: *spans
        transitions: {<<: *spans, description: The active stretches between cycles}
        stages:
          type: array
          items: {type: object, required: [start, end, stage], properties: {<<: *span, stage: {type: string, enum: [wake, light, deep, rem, unknown]}}}
        breathing:
          type: array
          items: {type: object, required: [start, end, perMinute, quality], properties: {<<: *span, perMinute: *number, quality: *share}}
        heartRate: {<<: *readings, description: Beats a minute}
        beats: {type: array, items: *time, description: Only from analyze --beats}
        rmssd: {<<: *readings, description: In milliseconds}
        sdann: {<<: *readings, description: In milliseconds}
        snores: {type: array, items: {type: object, required: [start, end, level], properties: {<<: *span, level: *number}}}
        snoreRate: {<<: *readings, description: Snores a minute}
        motionIndex: {<<: *readings, description: The percentage of the picture that changed}
        bands:
          type: array
          items: {type: object, required: [start, end, delta], properties: {<<: *span, delta: *share, theta: *share, alpha: *share, sigma: *share, beta: *share}}
        deltaSleep: {<<: *spans, description: Deep sleep by the EEG}
        summary: {$ref: '#/components/schemas/Summary'}
        sources: {type: object, additionalProperties: *text, description: The sensor that each track was taken from}
    Trend:
      type: object
      required: [nights]
      properties:
        nights: *integer
        regularityIndex: {type: number, minimum: -100, maximum: 100}
        supineShare: {<<: *share, description: Of the estimated sleep}
    Sensor:
      type: object
      required: [name, files, options]
      properties: {name: *text, files: *text, options: {type: object, additionalProperties: *text}}
    Recording:
      type: object
      required: [id, sensor, start, end, offset, nights]
      properties:
        <<: *span
        id: *long
        sensor: *text
        offset: {type: number, description: Seconds added to its own times}
        nights: {type: array, items: *date}

  parameters:
    bed: &bedId {name: bed, in: path, required: true, schema: *text}
    user: &userId {name: user, in: path, required: true, schema: *text}
    id: &id {name: id, in: path, required: true, schema: *long}
    date: &night {name: date, in: path, required: true, schema: *date, description: The day on which the night's stays begin}
    from: &from {name: from, in: query, schema: *text, description: ISO 8601 or Unix time; included}
    to: &to {name: to, in: query, schema: *text, description: ISO 8601 or Unix time; not included}

  responses:
    Problem: &problem
      description: A refusal or a failure
      content:
        application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}

paths:
  /health:
    get:
      operationId: getHealth
      summary: Whether the service is doing its job
      security: []
      responses:
        '200':
          description: Reads are being stored
          content:
            application/json: {schema: {$ref: '#/components/schemas/Health'}}
        '503':
          description: Reads cannot be stored
          content:
            application/json: {schema: {$ref: '#/components/schemas/Health'}}
        default: *problem
  /metrics:
    get:
      operationId: getMetrics
      summary: Metrics for Prometheus
      responses:
        '200':
          description: The text format, 0.0.4
          content:
            text/plain: {schema: *text}
        default: *problem
  /openapi.json:
    get:
      operationId: getOpenApi
      summary: This document
      security: []
      responses:
        '200':
          description: OpenAPI 3.1
          content:
            application/json: {schema: {type: object}}
        default: *problem
  /api/v1/me:
    get:
      operationId: getMe
      summary: Whose token this is
      x-read-only-token: true
      responses:
        '200':
          description: The caller and the service
          content:
            application/json: {schema: {$ref: '#/components/schemas/Me'}}
        default: *problem
  /api/v1/readers:
    get:
      operationId: listReaders
      summary: Each reader's link, and the tags in its range
      responses:
        '200':
          description: The readers
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Reader'}}}
        default: *problem
  /api/v1/beds:
    get:
      operationId: listBeds
      summary: Each bed's state, tags and open alerts
      x-read-only-token: true
      responses:
        '200':
          description: The beds
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Bed'}}}
        default: *problem
  /api/v1/beds/{bed}/live:
    parameters: [*bedId]
    get:
      operationId: getLive
      summary: A bed at this moment
      x-read-only-token: true
      responses:
        '200':
          description: The state
          content:
            application/json: {schema: {$ref: '#/components/schemas/Live'}}
        default: *problem
  /api/v1/beds/{bed}/reads:
    parameters: [*bedId]
    get:
      operationId: exportReads
      summary: A bed's stored reads, with their labels
      x-read-only-token: true
      parameters:
        - *from
        - *to
      responses:
        '200':
          description: Reads CSV
          content:
            text/csv: {schema: *text}
        default: *problem
    post:
      operationId: importReads
      summary: Imports a recording, whose postures become labels
      parameters:
        - {name: start, in: query, description: "The time from which relative times count", schema: *text}
      requestBody:
        required: true
        content:
          text/csv: {schema: *text}
      responses:
        '200':
          description: What was stored
          content:
            application/json: {schema: {$ref: '#/components/schemas/Import'}}
        default: *problem
  /api/v1/beds/{bed}/handover:
    parameters: [*bedId]
    put:
      operationId: moveHandover
      summary: Says when a bed changed hands, for the handover whose time is not known, or else the last
      requestBody:
        required: true
        content:
          application/json: {schema: {type: object, required: [time], properties: {time: *givenTime}}}
      responses:
        '200':
          description: The handover
          content:
            application/json: {schema: {$ref: '#/components/schemas/Handover'}}
        default: *problem
  /api/v1/alerts:
    get:
      operationId: listAlerts
      summary: Stored alerts
      x-read-only-token: true
      parameters:
        - *from
        - *to
        - {name: user, in: query, description: "Only this user's", schema: *text}
        - {name: open, in: query, description: Only those that are open, schema: {type: boolean, default: false}}
      responses:
        '200':
          description: The alerts
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Alert'}}}
        default: *problem
  /api/v1/alerts/{id}/acknowledge:
    parameters: [*id]
    post:
      operationId: acknowledgeAlert
      summary: Notes that someone has seen an alert
      responses:
        '200':
          description: The alert
          content:
            application/json: {schema: {$ref: '#/components/schemas/Alert'}}
        default: *problem
  /api/v1/events:
    get:
      operationId: streamEvents
      summary: Each bed's state, then its changes and alerts as they happen
      x-read-only-token: true
      responses:
        '200':
          description: Server-sent events. The data of "state" is a StateEvent, and of "alert" an AlertEvent.
          content:
            text/event-stream: {schema: *text}
        default: *problem
  /api/v1/users:
    get:
      operationId: listUsers
      summary: Every user, present or past
      x-read-only-token: true
      responses:
        '200':
          description: The users
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/User'}}}
        default: *problem
  /api/v1/users/{user}:
    parameters: [*userId]
    delete:
      operationId: eraseUser
      summary: Erases all that is stored about a user
      responses:
        '204':
          description: Erased
        default: *problem
  /api/v1/users/{user}/tokens:
    parameters: [*userId]
    get:
      operationId: listTokens
      summary: A user's read-only tokens
      responses:
        '200':
          description: The tokens, without their secrets
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Token'}}}
        default: *problem
    post:
      operationId: issueToken
      summary: Issues a read-only token
      requestBody:
        content:
          application/json: {schema: {$ref: '#/components/schemas/NewToken'}}
      responses:
        '201':
          description: The token
          content:
            application/json: {schema: {$ref: '#/components/schemas/Token'}}
        default: *problem
  /api/v1/users/{user}/tokens/{id}:
    parameters: [*userId, *id]
    delete:
      operationId: revokeToken
      summary: Revokes a token
      responses:
        '204':
          description: Revoked
        default: *problem
  /api/v1/sensors:
    get:
      operationId: listSensors
      summary: The kinds of recording that can be added
      x-read-only-token: true
      responses:
        '200':
          description: The sensors
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Sensor'}}}
        default: *problem
  /api/v1/users/{user}/recordings:
    parameters: [*userId]
    get:
      operationId: listRecordings
      summary: A user's recordings from other sensors
      x-read-only-token: true
      parameters: [*from, *to]
      responses:
        '200':
          description: The recordings
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Recording'}}}
        default: *problem
    post:
      operationId: addRecording
      summary: Adds a recording to a user's nights. Any further parameter is an option of the sensor.
      parameters:
        - {name: sensor, in: query, required: true, schema: *text}
        - {name: start, in: query, schema: *text, description: The origin of relative times}
        - {name: offset, in: query, schema: *number, description: Seconds to add to every time}
        - {name: zone, in: query, schema: *zone}
      requestBody:
        content:
          application/octet-stream: {}
      responses:
        '201': &recording
          description: The recording
          content:
            application/json: {schema: {$ref: '#/components/schemas/Recording'}}
        default: *problem
  /api/v1/users/{user}/recordings/{id}:
    parameters: [*userId, *id]
    patch:
      operationId: moveRecording
      summary: Sets the seconds that are added to a recording's times
      requestBody:
        content:
          application/json: {schema: {type: object, required: [offset], properties: {offset: *number}}}
      responses:
        '200': *recording
        default: *problem
    delete:
      operationId: deleteRecording
      summary: Takes a recording out of the nights
      responses:
        '204':
          description: Deleted
        default: *problem
  /api/v1/users/{user}/trends:
    parameters: [*userId]
    get:
      operationId: getTrend
      summary: What up to 366 nights say together
      x-read-only-token: true
      parameters:
        - {name: from, in: query, schema: *date}
        - {name: to, in: query, schema: *date}
      responses:
        '200':
          description: The figures
          content:
            application/json: {schema: {$ref: '#/components/schemas/Trend'}}
        default: *problem
  /api/v1/users/{user}/labels:
    parameters: [*userId]
    get:
      operationId: listLabels
      summary: A user's labels
      x-read-only-token: true
      parameters:
        - *from
        - *to
      responses:
        '200':
          description: The labels
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Label'}}}
        default: *problem
    post:
      operationId: addLabel
      summary: Labels a span with its true posture
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/NewLabel'}}
      responses:
        '201':
          description: The label
          content:
            application/json: {schema: {$ref: '#/components/schemas/Label'}}
        default: *problem
  /api/v1/users/{user}/labels/{id}:
    parameters: [*userId, *id]
    delete:
      operationId: deleteLabel
      summary: Deletes a label
      responses:
        '204':
          description: Deleted
        default: *problem
  /api/v1/users/{user}/model:
    parameters: [*userId]
    get:
      operationId: getModel
      summary: The last training
      x-read-only-token: true
      parameters:
        - {name: format, in: query, description: "file gives the model itself", schema: {type: string, enum: [json, file], default: json}}
      responses:
        '200':
          description: Its report, or the model
          content:
            application/json: {schema: {oneOf: [{$ref: '#/components/schemas/Training'}, {$ref: '#/components/schemas/ModelFile'}]}}
        default: *problem
    post:
      operationId: train
      summary: Trains on the labels, and rescores the nights
      requestBody:
        content:
          application/json: {schema: {$ref: '#/components/schemas/NewModel'}}
      responses:
        '200':
          description: The report
          content:
            application/json: {schema: {$ref: '#/components/schemas/Training'}}
        default: *problem
  /api/v1/users/{user}/nights:
    parameters: [*userId]
    get:
      operationId: listNights
      summary: A summary for each night
      x-read-only-token: true
      parameters:
        - {name: from, in: query, description: "The first date", schema: *text}
        - {name: to, in: query, description: "The last date", schema: *text}
        - {name: include, in: query, description: "postures adds that track, for up to 366 nights", schema: {type: string, enum: [summary, postures], default: summary}}
        - {name: format, in: query, description: "csv gives a row a night", schema: {type: string, enum: [json, csv], default: json}}
      responses:
        '200':
          description: The nights, oldest first
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/NightSummary'}}}
            text/csv: {schema: *text}
        default: *problem
  /api/v1/users/{user}/nights/{date}:
    parameters: [*userId, *night]
    get:
      operationId: getNight
      summary: A night's timeline
      x-read-only-token: true
      parameters:
        - {name: format, in: query, description: "csv gives a row an epoch, edf EDF+, and fhir an R4 Bundle", schema: {type: string, enum: [json, csv, edf, fhir], default: json}}
      responses:
        '200':
          description: The night
          content:
            application/json: {schema: {$ref: '#/components/schemas/Night'}}
            text/csv: {schema: *text}
            application/octet-stream: {schema: {type: string, contentMediaType: application/octet-stream}}
            application/fhir+json: {schema: {type: object}}
        default: *problem
    delete:
      operationId: removeNight
      summary: Leaves a night out of lists, trends and exports, until it is restored
      responses:
        '204': {description: Removed}
        default: *problem
  /api/v1/users/{user}/nights/{date}/restore:
    parameters: [*userId, *night]
    post:
      operationId: restoreNight
      summary: Brings a removed night back
      responses:
        '204': {description: Restored}
        default: *problem
  /api/v1/users/{user}/removed-nights:
    parameters: [*userId]
    get:
      operationId: listRemovedNights
      summary: A summary for each removed night
      parameters:
        - {name: from, in: query, description: "The first date", schema: *text}
        - {name: to, in: query, description: "The last date", schema: *text}
      responses:
        '200':
          description: The nights, oldest first
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/NightSummary'}}}
        default: *problem
  /api/v1/users/{user}/nights/{date}/postures:
    parameters: [*userId, *night]
    get:
      operationId: getPostures
      summary: A night's postures
      x-read-only-token: true
      responses:
        '200':
          description: The track
          content:
            application/json: {schema: {$ref: '#/components/schemas/Postures'}}
        default: *problem
  /api/v1/users/{user}/nights/{date}/movements:
    parameters: [*userId, *night]
    get:
      operationId: getMovements
      summary: A night's movements
      x-read-only-token: true
      responses:
        '200':
          description: The track
          content:
            application/json: {schema: {$ref: '#/components/schemas/Movements'}}
        default: *problem
