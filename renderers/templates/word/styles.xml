{% macro style(name, based_on="Normal", size=0, colour="", bold=false, italic=false, font="", kind="paragraph", custom=false, next="") %}
<w:style w:type="{{ kind }}" w:styleId="{{ name | title | replace(' ', '') | replace('-', '') }}"{% if custom %} w:customStyle="1"{% endif %}>
  <w:name w:val="{{ name }}"/>
  {% if kind == "paragraph" %}<w:basedOn w:val="{{ based_on }}"/>{% endif %}
  {% if next %}<w:next w:val="{{ next }}"/>{% endif %}
  <w:qFormat/>
  {% if kind == "paragraph" %}<w:pPr>{{ caller() }}</w:pPr>{% endif %}
  <w:rPr>
    {% if font %}<w:rFonts w:ascii="{{ font }}" w:hAnsi="{{ font }}" w:cs="{{ font }}"/>{% endif %}
    {% if bold %}<w:b/>{% endif %}
    {% if italic %}<w:i/>{% endif %}
    {% if colour %}<w:color w:val="{{ colours[colour] }}"/>{% endif %}
    {% if size %}<w:sz w:val="{{ (size * 2) | int }}"/>{% endif %}
    {% if kind == "character" %}{{ caller() }}{% endif %}
  </w:rPr>
</w:style>
{% endmacro %}
{% macro spacing(before, after, line=240) %}
<w:spacing w:before="{{ before }}" w:after="{{ after }}" w:line="{{ line }}" w:lineRule="auto"/>
{% endmacro %}
{% macro border(side, size, colour, space=0) %}
<w:{{ side }} w:val="single" w:sz="{{ size }}" w:space="{{ space }}" w:color="{{ colours[colour] }}"/>
{% endmacro %}
{% macro tinted() %}<w:shd w:val="clear" w:color="auto" w:fill="{{ colours.tint }}"/>{% endmacro %}
{% macro margins(side) %}
<w:tblCellMar><w:left w:w="{{ side }}" w:type="dxa"/><w:right w:w="{{ side }}" w:type="dxa"/></w:tblCellMar>
{% endmacro %}

<w:docDefaults>
  <w:rPrDefault><w:rPr>
    <w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/>
    <w:sz w:val="20"/>
    <w:lang w:val="en-GB"/>
  </w:rPr></w:rPrDefault>
  <w:pPrDefault><w:pPr><w:widowControl/></w:pPr></w:pPrDefault>
</w:docDefaults>
<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/></w:style>
<w:style w:type="character" w:default="1" w:styleId="DefaultParagraphFont">
  <w:name w:val="Default Paragraph Font"/><w:semiHidden/>
</w:style>
<w:style w:type="table" w:default="1" w:styleId="TableNormal">
  <w:name w:val="Normal Table"/><w:semiHidden/><w:tblPr>{{ margins(108) }}</w:tblPr>
</w:style>

{% call style("Body Text") %}{{ spacing(100, 120, 288) }}{% endcall %}
{% call style("List Bullet", "BodyText") %}{{ spacing(40, 60, 288) }}{% endcall %}
{% call style("List Number", "BodyText") %}{{ spacing(40, 60, 288) }}{% endcall %}
{% call style("Block Text", size=9.5) %}
  <w:pBdr>
    {{ border("top", 4, "tint", 6) }}{{ border("left", 18, "accent", 8) }}
    {{ border("bottom", 4, "tint", 6) }}{{ border("right", 4, "tint", 8) }}
  </w:pBdr>
  {{ tinted() }}{{ spacing(160, 160, 276) }}<w:ind w:left="200" w:right="170"/>
{% endcall %}
{% call style("HTML Preformatted", size=9, font="Consolas") %}{{ spacing(120, 120) }}<w:ind w:left="280"/>{% endcall %}
{% call style("Bibliography") %}{{ spacing(0, 100, 276) }}<w:ind w:left="560" w:hanging="560"/>{% endcall %}

{% call style("Logo", custom=true) %}<w:jc w:val="right"/>{% endcall %}
{% call style("Title", size=26, colour="accent", bold=true, next="BodyText") %}
  <w:pBdr>{{ border("bottom", 12, "accent", 14) }}</w:pBdr>{{ spacing(2200, 300) }}
{% endcall %}
{% call style("Subtitle", size=14, colour="muted", next="BodyText") %}{{ spacing(0, 3600, 264) }}{% endcall %}
{% call style("Fact", size=9, custom=true) %}{{ spacing(50, 50) }}<w:ind w:left="2600" w:hanging="2600"/>{% endcall %}

{% for size, before in [(15, 440), (12, 300), (10, 240)] %}
{% call style("heading " ~ loop.index, size=size, colour="accent", bold=true, next="BodyText") %}
  <w:keepNext/><w:keepLines/>{{ spacing(before, 120) }}<w:outlineLvl w:val="{{ loop.index0 }}"/>
{% endcall %}
{% endfor %}
{% call style("TOC Heading", size=15, colour="accent", bold=true) %}<w:keepNext/>{{ spacing(0, 160) }}{% endcall %}
{% for start, text, before in [(0, 400, 110), (400, 1000, 40)] %}
{% call style("toc " ~ loop.index) %}
  <w:tabs><w:tab w:val="left" w:pos="{{ text }}"/><w:tab w:val="right" w:leader="dot" w:pos="9070"/></w:tabs>
  {{ spacing(before, 0) }}<w:ind w:left="{{ text }}" w:hanging="{{ text - start }}"/>
{% endcall %}
{% endfor %}
{% call style("header", size=8, colour="muted") %}<w:pBdr>{{ border("bottom", 4, "rule", 4) }}</w:pBdr>{% endcall %}
{% call style("footer", size=8, colour="muted") %}<w:jc w:val="right"/>{% endcall %}

{% call style("caption", size=9, next="BodyText") %}<w:keepLines/>{{ spacing(280, 100) }}{% endcall %}
{% call style("Figure", custom=true) %}<w:keepNext/>{{ spacing(280, 0) }}<w:jc w:val="center"/>{% endcall %}
{% call style("Equation", custom=true) %}{{ spacing(60, 60) }}<w:ind w:left="280"/>{% endcall %}
{% call style("Legend", size=9, custom=true) %}{{ spacing(30, 30) }}<w:ind w:left="280"/>{% endcall %}
{% call style("Table Text", size=8.5, custom=true) %}{{ spacing(50, 50) }}<w:jc w:val="left"/>{% endcall %}
{% call style("Table Text Small", "TableText", size=7.5, custom=true) %}{% endcall %}
{% call style("Table Note", size=8, colour="muted", custom=true) %}{{ spacing(70, 220, 264) }}<w:contextualSpacing/>{% endcall %}
{% call style("Table Gap", size=4, custom=true) %}{{ spacing(0, 0) }}{% endcall %}

{% call style("Hyperlink", kind="character", colour="accent") %}<w:u w:val="single"/>{% endcall %}
{% call style("Cross-reference", kind="character", colour="accent", custom=true) %}{% endcall %}
{% call style("HTML Code", kind="character", font="Consolas") %}{% endcall %}

<w:style w:type="table" w:customStyle="1" w:styleId="FactsheetTable">
  <w:name w:val="Factsheet Table"/><w:basedOn w:val="TableNormal"/>
  <w:tblPr>
    <w:tblBorders>{{ border("top", 8, "accent") }}{{ border("bottom", 8, "accent") }}{{ border("insideH", 2, "rule") }}</w:tblBorders>
    {{ margins(70) }}
  </w:tblPr>
  <w:tblStylePr w:type="firstRow">
    <w:tcPr><w:tcBorders>{{ border("bottom", 4, "accent") }}</w:tcBorders>{{ tinted() }}</w:tcPr>
  </w:tblStylePr>
</w:style>
<w:style w:type="table" w:customStyle="1" w:styleId="FactsheetLayout">
  <w:name w:val="Factsheet Layout"/><w:basedOn w:val="TableNormal"/><w:tblPr>{{ margins(0) }}</w:tblPr>
</w:style>
