<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.otolith.feature">
    <category name="otolith"/>
  </feature>
  <category-def name="otolith" label="Fish stock assessment"/>
</site>
