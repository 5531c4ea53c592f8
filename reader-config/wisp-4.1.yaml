# Settings for one bed with WISP 4.1 tags. Copy this file, set host, zone and tags, then run
#   ./wispsleep serve --config wisp-4.1.yaml
# `./wispsleep discover HOST` shows a reader's antennas and the tags that it sees.
readers:
  - id: bedroom
    host: 192.168.1.50    # the reader's name or IP address
    port: 5084

    # The ports in use. Leave this out for all that have an antenna.
    antennas: [1, 2]

    # The carrier is the tags' only power. The reader uses its highest step at or below this.
    powerDbm: 30

    # WISP 4.1 firmware answers in Miller-4 only: mode 2 on a Speedway.
    mode: miller4

    # auto corrects a reader's clock that is wrong; reader takes its times as they are.
    clock: auto

    # An LTK-XML ROSpec, relative to this file, replaces antennas, powerDbm and mode.
    # rospec: wisp-4.1.xml

beds:
  - id: bed1
    user: u1
    zone: America/New_York
    reader: bedroom

    # Serial numbers in decimal: the last two bytes of each tag's EPC.
    # Give each tag its own WISP_EZ_ID, and build it with ENABLE_SLOTS 1.
    tags: [101, 102, 103]
