/** An invented chip in the form of Microchip's ATDF, with both older and newer kinds of module. */
export const atdfOf = (name: string) => `<?xml version="1.0" encoding="UTF-8"?>
<avr-tools-device-file schema-version="0.3">
  <devices>
    <device name="${name}" architecture="AVR8">
      <peripherals>
        <module name="WDT"><instance name="WDT" caption="Watch &amp; dog">
          <register-group name="WDT" name-in-module="WDT" offset="0x00" address-space="data"/>
          <signals><signal group="OUT" index="1" pad="PB2"/></signals>
        </instance></module>
        <module name="CPU"><instance name="CPU">
          <register-group name="CPU" name-in-module="CPU" offset="0x00" address-space="data"/>
        </instance></module>
        <module name="FUSE"><instance name="FUSE">
          <register-group name="FUSE" name-in-module="FUSE" offset="0" address-space="fuses"/>
        </instance></module>
        <module name="TCA">
          <instance name="TCA0"><register-group name="TCA0" name-in-module="TCA" offset="0xA00" address-space="data"/></instance>
          <instance name="TCA1"><register-group name="TCA1" name-in-module="TCA" offset="0xA40" address-space="data"/></instance>
        </module>
        <module name="EMPTY"><instance name="EMPTY"/></module>
      </peripherals>
      <interrupts><interrupt index="7" module-instance="TCA0" name="OVF"/></interrupts>
    </device>
  </devices>
  <modules>
    <module name="WDT">
      <register-group name="WDT">
        <register name="WDTCSR" caption="Control" offset="0x60" size="1" initval="0x08">
          <bitfield name="WDP" mask="0x27" values="TIMES"/>
          <bitfield name="MODE" caption="Mode" mask="0xC0" values="MODES"/>
          <bitfield name="WGM" mask="0x18" lsb="2" values="MODES"/>
        </register>
        <register name="MCUSR" offset="0x54" size="1"><bitfield name="WDRF" mask="0x08" rw="R"/></register>
        <register name="DATA" offset="0x62" size="2" ocd-rw=""/>
      </register-group>
      <value-group name="TIMES"><value name="VAL_0x00" caption="16 ms" value="0x00"/></value-group>
      <value-group name="MODES">
        <value name="OFF" caption="Stopped" value="0x00"/><value name="VAL_0x03" caption="Both" value="0x03"/>
      </value-group>
    </module>
    <module name="EMPTY" caption="No registers"/>
    <module name="CPU">
      <register-group name="CPU">
        <register name="MCUSR" offset="0x54" size="1"><bitfield name="PORF" mask="0x01"/></register>
      </register-group>
    </module>
    <module name="FUSE"><register-group name="FUSE"><register name="LOW" offset="0x54" size="1"/></register-group></module>
    <module name="TCA" caption="Timer">
      <register-group name="TCA">
        <mode name="SINGLE"/><mode name="SPLIT"/>
        <register name="CNT" modes="SINGLE" offset="0x20" size="2"/>
        <register name="LCNT" modes="SPLIT" offset="0x20" size="1">
          <mode name="A"><bitfield name="N" mask="0x0F"/></mode>
          <mode name="B"><bitfield name="N" mask="0x0F"/><bitfield name="M" mask="0x03"/></mode>
        </register>
        <register-group name="CH" name-in-module="CHANNEL" offset="0x28" count="2" size="4"/>
      </register-group>
      <register-group name="CHANNEL"><register name="CMP" offset="1" size="1" count="2" rw="W"/></register-group>
    </module>
  </modules>
</avr-tools-device-file>
`;
