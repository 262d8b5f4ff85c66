<!-- Give six talks an hour each, from 9 to 16, so that the largest audiences go home earliest. -->
<instance format="XCSP3" type="COP">
  <variables>
    <array id="hour" size="[6]" note="hour[i] is when talk i begins; 12 is lunch"> 9..11 13..16 </array>
  </variables>
  <constraints>
    <allDifferent id="oneRoom"> hour[] </allDifferent>
    <intension id="basicsFirst"> lt(hour[4],hour[1]) </intension>
    <group id="rest" note="a speaker with two talks rests for two hours between them">
      <intension> ge(dist(%0,%1),3) </intension>
      <args> hour[0] hour[1] </args>
      <args> hour[2] hour[3] </args>
    </group>
    <extension id="trains" note="the two visitors come and leave together">
      <list> hour[0] hour[5] </list>
      <supports> (10,11)(11,10)(11,13)(14,15)(15,14)(16,15) </supports>
    </extension>
    <sum id="mornings" note="at most one of the three demonstrations is before lunch">
      <list> lt(hour[1],12) lt(hour[2],12) lt(hour[5],12) </list>
      <condition> (le,1) </condition>
    </sum>
  </constraints>
  <objectives>
    <minimize type="sum" note="each talk's hour, times its audience">
      <list> hour[] </list>
      <coeffs> 80 120 45 60 30 95 </coeffs>
    </minimize>
  </objectives>
</instance>
