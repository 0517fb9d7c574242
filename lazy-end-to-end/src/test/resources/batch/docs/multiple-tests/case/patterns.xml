<module name="root"><module name="no-var"/><module name="BeforeExecutionExclusionFileFilter"><property name="fileNamePattern" value="^skip"/></module></module>
