The folder lib holds these libraries, unchanged. Each is under its own licence, or a choice of those listed. Their
sources are at the addresses given, and in the Maven artifacts with the classifier "sources".

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.groupId}:${library.artifactId}:${library.version}<#if library.url??> (${library.url})</#if>
<#list entry.getValue() as name>
  ${name}<#list library.licenses as licence><#if (licence.name!"") == name && licence.url??>, ${licence.url}</#if></#list>
</#list>
</#list>
