<corpus><item n='1'><words>Wet &amp; cold</words><mrs><![CDATA[[ TOP: h0 RELS: < [ _wet_a LBL: h0 ] > ]]]></mrs></item>
<item><dmrs>dmrs { [top=1 surface="Wet"] 1 [neg]; 2 [_wet_a]; 3 [_cold_a]; 1:ARG1/H -> 2; 1:ARG1/H -> 3; 2:NIL/EQ -> 3; }</dmrs></item></corpus>
