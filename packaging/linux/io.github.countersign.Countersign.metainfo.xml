<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>io.github.countersign.Countersign</id>
  <name>Countersign</name>
  <summary>Review the database changes that AI agents propose</summary>
  <summary xml:lang="zh-CN">审阅 AI 智能体提出的数据库变更</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>Apache-2.0</project_license>
  <description>
    <p>
      Countersign is an MCP server for MySQL, MariaDB, PostgreSQL, SQLite and Apache ShardingSphere-Proxy. Each write
      that an agent asks for waits in this console, with a count of the rows that it would change, hide or destroy,
      until a person approves it.
    </p>
  </description>
  <launchable type="desktop-id">countersign.desktop</launchable>
  <provides>
    <binary>countersign</binary>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
