# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/misc/ropuf,ro-puf.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Ring-oscillator physical unclonable function

# The schema demands an address. The project has none, so this one is reserved.
maintainers:
  - The ropuf project <ropuf@example.org>

description:
  Banks of 16 x 16 ring oscillators in an FPGA, with counters and a
  Walsh-Hadamard transform, behind an AXI4-Lite slave. An access to an empty
  FPGA hangs the bus. So the node names its FPGA manager, stands in an FPGA
  region, or exists only while the bitstream is loaded.

properties:
  compatible:
    const: ropuf,ro-puf

  reg:
    maxItems: 1

  clocks:
    items:
      - description: The bus clock, which also times the counting window

  interrupts:
    items:
      - description: A measurement has ended. Without it, the driver polls.

  fpga-mgr:
    $ref: /schemas/types.yaml#/definitions/phandle
    description:
      The manager that tells whether the FPGA is configured. By default it is
      that of the FPGA region around the node, if there is one.

  ropuf,profile:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    minItems: 320
    maxItems: 8192
    description:
      The statistics of this FPGA design, and the quantizer and code that suit
      them, as "puflab calibrate" writes them. Without a profile the device
      gives raw counts and no keys.

  ropuf,allow-capture:
    type: boolean
    description:
      Raw counts may be read although there is a profile. They reveal every key
      of the board, so this is for development alone.

  ropuf,allow-lending:
    type: boolean
    description:
      Once in each boot, the PUF may be sealed and another design loaded in its
      place, after which the FPGA cannot be configured again. Boot must either
      do that or close the FPGA, since the other design could read the rings.

  ropuf,latch:
    type: boolean
    description:
      Each lock lasts until reboot, even if the FPGA is configured again.

  ropuf,no-enroll:
    type: boolean
    description: The board was enrolled in the factory, and must not be again.

  ropuf,no-rebind:
    type: boolean
    description: Helper data must not be refreshed as the board ages.

required:
  - compatible
  - reg
  - clocks

additionalProperties: false

examples:
  - |
    puf@43c00000 {
        compatible = "ropuf,ro-puf";
        reg = <0x43c00000 0x1000>;
        clocks = <&clkc 15>;
        interrupts = <0 29 4>;
    };
