<?xml version="1.0" encoding="UTF-8"?>
<!-- The ROSpec that wisp-5-6.yaml sends to a Speedway R420 in the FCC region.
     To change what the settings cannot, edit a copy and name it as the reader's rospec. -->
<ROSpec xmlns="http://www.llrp.org/ltk/schema/core/encoding/xml/1.0"
    xmlns:Impinj="http://developer.impinj.com/ltk/schema/encoding/xml/1.2">
  <ROSpecID>1</ROSpecID>
  <Priority>0</Priority>
  <CurrentState>Disabled</CurrentState>
  <!-- The inventory never stops, because the carrier powers the tags. -->
  <ROBoundarySpec>
    <ROSpecStartTrigger>
      <ROSpecStartTriggerType>Null</ROSpecStartTriggerType>
    </ROSpecStartTrigger>
    <ROSpecStopTrigger>
      <ROSpecStopTriggerType>Null</ROSpecStopTriggerType>
      <DurationTriggerValue>0</DurationTriggerValue>
    </ROSpecStopTrigger>
  </ROBoundarySpec>
  <AISpec>
    <AntennaIDs>1 2</AntennaIDs>
    <AISpecStopTrigger>
      <AISpecStopTriggerType>Null</AISpecStopTriggerType>
      <DurationTrigger>0</DurationTrigger>
    </AISpecStopTrigger>
    <InventoryParameterSpec>
      <InventoryParameterSpecID>1</InventoryParameterSpecID>
      <ProtocolID>EPCGlobalClass1Gen2</ProtocolID>
      <AntennaConfiguration>
        <AntennaID>1</AntennaID>
        <RFTransmitter>
          <HopTableID>1</HopTableID> <!-- ignored in a fixed-frequency region -->
          <ChannelIndex>1</ChannelIndex> <!-- ignored in a hopping region -->
          <TransmitPower>81</TransmitPower> <!-- an index, not dBm: 81 is 30 dBm on a Speedway -->
        </RFTransmitter>
        <C1G2InventoryCommand>
          <TagInventoryStateAware>false</TagInventoryStateAware>
          <C1G2RFControl>
            <ModeIndex>0</ModeIndex> <!-- FM0 at 640 kbit/s -->
            <Tari>0</Tari>
          </C1G2RFControl>
          <C1G2SingulationControl>
            <Session>0</Session> <!-- with dual target, tags are read again and again -->
            <TagPopulation>4</TagPopulation>
            <TagTransitTime>0</TagTransitTime>
          </C1G2SingulationControl>
          <Impinj:ImpinjInventorySearchMode>
            <Impinj:InventorySearchMode>Dual_Target</Impinj:InventorySearchMode>
          </Impinj:ImpinjInventorySearchMode>
        </C1G2InventoryCommand>
      </AntennaConfiguration>
      <AntennaConfiguration>
        <AntennaID>2</AntennaID>
        <RFTransmitter>
          <HopTableID>1</HopTableID>
          <ChannelIndex>1</ChannelIndex>
          <TransmitPower>81</TransmitPower>
        </RFTransmitter>
        <C1G2InventoryCommand>
          <TagInventoryStateAware>false</TagInventoryStateAware>
          <C1G2RFControl>
            <ModeIndex>0</ModeIndex>
            <Tari>0</Tari>
          </C1G2RFControl>
          <C1G2SingulationControl>
            <Session>0</Session>
            <TagPopulation>4</TagPopulation>
            <TagTransitTime>0</TagTransitTime>
          </C1G2SingulationControl>
          <Impinj:ImpinjInventorySearchMode>
            <Impinj:InventorySearchMode>Dual_Target</Impinj:InventorySearchMode>
          </Impinj:ImpinjInventorySearchMode>
        </C1G2InventoryCommand>
      </AntennaConfiguration>
    </InventoryParameterSpec>
  </AISpec>
  <ROReportSpec>
    <ROReportTrigger>Upon_N_Tags_Or_End_Of_ROSpec</ROReportTrigger>
    <N>1</N> <!-- every read is a sample, so each is reported at once -->
    <TagReportContentSelector>
      <EnableROSpecID>false</EnableROSpecID>
      <EnableSpecIndex>false</EnableSpecIndex>
      <EnableInventoryParameterSpecID>false</EnableInventoryParameterSpecID>
      <EnableAntennaID>true</EnableAntennaID>
      <EnableChannelIndex>true</EnableChannelIndex>
      <EnablePeakRSSI>true</EnablePeakRSSI>
      <EnableFirstSeenTimestamp>true</EnableFirstSeenTimestamp>
      <EnableLastSeenTimestamp>false</EnableLastSeenTimestamp>
      <EnableTagSeenCount>false</EnableTagSeenCount>
      <EnableAccessSpecID>false</EnableAccessSpecID>
    </TagReportContentSelector>
    <Impinj:ImpinjTagReportContentSelector>
      <Impinj:ImpinjEnableRFPhaseAngle>
        <Impinj:RFPhaseAngleMode>Enabled</Impinj:RFPhaseAngleMode>
      </Impinj:ImpinjEnableRFPhaseAngle>
      <Impinj:ImpinjEnablePeakRSSI>
        <Impinj:PeakRSSIMode>Enabled</Impinj:PeakRSSIMode>
      </Impinj:ImpinjEnablePeakRSSI>
    </Impinj:ImpinjTagReportContentSelector>
  </ROReportSpec>
</ROSpec>
