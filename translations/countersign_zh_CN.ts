<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN">
<context>
    <name>Countersign::ActivityView</name>
    <message>
        <source>Activity</source>
        <translation>活动</translation>
    </message>
    <message>
        <source>Audit trail</source>
        <translation>审计记录</translation>
    </message>
    <message>
        <source>Clients and calls</source>
        <translation>客户端与调用</translation>
    </message>
</context>
<context>
    <name>Countersign::ArgumentForm</name>
    <message>
        <source>%1 Choose among %2.</source>
        <translation>%1 可选：%2。</translation>
    </message>
    <message>
        <source>Choose…</source>
        <translation>选择…</translation>
    </message>
    <message>
        <source>%1 · %2</source>
        <translation>%1 · %2</translation>
    </message>
    <message>
        <source>Not set</source>
        <translation>未设置</translation>
    </message>
    <message>
        <source>Yes</source>
        <translation>是</translation>
    </message>
    <message>
        <source>No</source>
        <translation>否</translation>
    </message>
    <message>
        <source>Show suggestions</source>
        <translation>显示建议</translation>
    </message>
</context>
<context>
    <name>Countersign::AuditModel</name>
    <message>
        <source>Requested</source>
        <translation>已请求</translation>
    </message>
    <message>
        <source>Approved</source>
        <translation>已批准</translation>
    </message>
    <message>
        <source>Self-approved</source>
        <translation>自行批准</translation>
    </message>
    <message>
        <source>Client-approved</source>
        <translation>客户端批准</translation>
    </message>
    <message>
        <source>Rejected</source>
        <translation>已驳回</translation>
    </message>
    <message>
        <source>Voided</source>
        <translation>已作废</translation>
    </message>
    <message>
        <source>Refused</source>
        <translation>已拒绝</translation>
    </message>
    <message>
        <source>Intent</source>
        <translation>即将执行</translation>
    </message>
    <message>
        <source>Stop requested</source>
        <translation>已请求停止</translation>
    </message>
    <message>
        <source>Succeeded</source>
        <translation>成功</translation>
    </message>
    <message>
        <source>Failed</source>
        <translation>失败</translation>
    </message>
    <message>
        <source>Rolled back</source>
        <translation>已回滚</translation>
    </message>
    <message>
        <source>Outcome unknown</source>
        <translation>结果未知</translation>
    </message>
    <message>
        <source>Entry</source>
        <translation>序号</translation>
    </message>
    <message>
        <source>Time</source>
        <translation>时间</translation>
    </message>
    <message>
        <source>Event</source>
        <translation>事件</translation>
    </message>
    <message>
        <source>By</source>
        <translation>操作者</translation>
    </message>
    <message>
        <source>Database</source>
        <translation>数据库</translation>
    </message>
    <message>
        <source>Statement</source>
        <translation>语句</translation>
    </message>
    <message>
        <source>Detail</source>
        <translation>详情</translation>
    </message>
</context>
<context>
    <name>Countersign::AuditPage</name>
    <message>
        <source>Search the audit trail</source>
        <translation>搜索审计记录</translation>
    </message>
    <message>
        <source>Audit trail</source>
        <translation>审计记录</translation>
    </message>
    <message>
        <source>Show the request</source>
        <translation>查看请求</translation>
    </message>
    <message>
        <source>Verify chain</source>
        <translation>校验哈希链</translation>
    </message>
    <message>
        <source>Export</source>
        <translation>导出</translation>
    </message>
    <message>
        <source>As &amp;CSV…</source>
        <translation>导出为 CSV(&amp;C)…</translation>
    </message>
    <message>
        <source>As &amp;JSON…</source>
        <translation>导出为 JSON(&amp;J)…</translation>
    </message>
    <message>
        <source>The selected entry</source>
        <translation>所选记录</translation>
    </message>
    <message>
        <source>Nothing has been recorded yet</source>
        <translation>还没有任何记录</translation>
    </message>
    <message>
        <source>Every request, decision and write is recorded here, in a hash chain.</source>
        <translation>每个请求、审批决定和写入都会以哈希链的形式记录在这里。</translation>
    </message>
    <message>
        <source>Entries: %L1</source>
        <translation>共 %L1 条</translation>
    </message>
    <message>
        <source>No entry matches</source>
        <translation>没有匹配的记录</translation>
    </message>
    <message>
        <source>The search covers the whole trail.</source>
        <translation>搜索范围是全部审计记录。</translation>
    </message>
    <message>
        <source>Matches: %L1</source>
        <translation>匹配 %L1 条</translation>
    </message>
    <message>
        <source>Matches: %L1 or more</source>
        <translation>至少匹配 %L1 条</translation>
    </message>
    <message>
        <source>Entry %1</source>
        <translation>第 %1 条</translation>
    </message>
    <message>
        <source>Hash %1</source>
        <translation>哈希 %1</translation>
    </message>
    <message>
        <source>Verifying the chain…</source>
        <translation>正在校验哈希链…</translation>
    </message>
    <message>
        <source>The chain is broken. %1</source>
        <translation>哈希链已断开。%1</translation>
    </message>
    <message>
        <source>The entries before it are intact. Compare the journal with a backup.</source>
        <translation>在此之前的记录完好。请将日志库与备份比对。</translation>
    </message>
    <message>
        <source>There are no entries to verify.</source>
        <translation>没有可校验的记录。</translation>
    </message>
    <message>
        <source>The chain is intact, up to entry %L1.</source>
        <translation>哈希链完好，截至第 %L1 条。</translation>
    </message>
    <message>
        <source>Last hash: %1</source>
        <translation>最后的哈希：%1</translation>
    </message>
    <message>
        <source>Entries exported: %L1</source>
        <translation>已导出 %L1 条</translation>
    </message>
    <message>
        <source>CSV files (*.csv)</source>
        <translation>CSV 文件 (*.csv)</translation>
    </message>
    <message>
        <source>JSON files (*.json)</source>
        <translation>JSON 文件 (*.json)</translation>
    </message>
</context>
<context>
    <name>Countersign::Banner</name>
    <message>
        <source>Error %1</source>
        <translation>错误 %1</translation>
    </message>
    <message>
        <source>SQLSTATE %1</source>
        <translation>SQLSTATE %1</translation>
    </message>
</context>
<context>
    <name>Countersign::BrowseView</name>
    <message>
        <source>Browse</source>
        <translation>浏览</translation>
    </message>
    <message>
        <source>Refresh</source>
        <translation>刷新</translation>
    </message>
    <message>
        <source>No databases</source>
        <translation>没有数据库</translation>
    </message>
    <message>
        <source>Add a connection, and its tables, rules and rows appear here.</source>
        <translation>添加连接后，其表、规则和数据会显示在这里。</translation>
    </message>
    <message>
        <source>Open Connections</source>
        <translation>打开“连接”</translation>
    </message>
</context>
<context>
    <name>Countersign::CallModel</name>
    <message>
        <source>Started</source>
        <translation>开始时间</translation>
    </message>
    <message>
        <source>Result</source>
        <translation>结果</translation>
    </message>
    <message>
        <source>Duration</source>
        <translation>耗时</translation>
    </message>
    <message>
        <source>Client</source>
        <translation>客户端</translation>
    </message>
    <message>
        <source>Caller</source>
        <translation>调用者</translation>
    </message>
    <message>
        <source>Call</source>
        <translation>调用</translation>
    </message>
    <message>
        <source>Running</source>
        <translation>执行中</translation>
    </message>
    <message>
        <source>Cancelled</source>
        <translation>已取消</translation>
    </message>
    <message>
        <source>Answered</source>
        <translation>已响应</translation>
    </message>
    <message>
        <source>Failed</source>
        <translation>失败</translation>
    </message>
</context>
<context>
    <name>Countersign::CatalogModel</name>
    <message>
        <source>Reading…</source>
        <translation>正在读取…</translation>
    </message>
</context>
<context>
    <name>Countersign::CatalogTree</name>
    <message>
        <source>Filter by name</source>
        <translation>按名称筛选</translation>
    </message>
    <message>
        <source>No name matches the filter.</source>
        <translation>没有匹配的名称。</translation>
    </message>
    <message>
        <source>Databases and their objects</source>
        <translation>数据库及其对象</translation>
    </message>
    <message>
        <source>&amp;Copy name</source>
        <translation>复制名称(&amp;C)</translation>
    </message>
</context>
<context>
    <name>Countersign::CheckList</name>
    <message>
        <source>Connection checks</source>
        <translation>连接检查</translation>
    </message>
    <message>
        <source>Configuration</source>
        <translation>配置</translation>
    </message>
    <message>
        <source>Driver</source>
        <translation>驱动</translation>
    </message>
    <message>
        <source>Connection</source>
        <translation>连接</translation>
    </message>
    <message>
        <source>Metadata</source>
        <translation>元数据</translation>
    </message>
    <message>
        <source>Visibility</source>
        <translation>可见性</translation>
    </message>
    <message>
        <source>Testing…</source>
        <translation>正在测试…</translation>
    </message>
    <message>
        <source>Skipped</source>
        <translation>已跳过</translation>
    </message>
    <message>
        <source>Passed</source>
        <translation>通过</translation>
    </message>
    <message>
        <source>Failed</source>
        <translation>失败</translation>
    </message>
</context>
<context>
    <name>Countersign::ClientModel</name>
    <message>
        <source>Client</source>
        <translation>客户端</translation>
    </message>
    <message>
        <source>Caller</source>
        <translation>调用者</translation>
    </message>
    <message>
        <source>Transport</source>
        <translation>传输方式</translation>
    </message>
    <message>
        <source>Protocol</source>
        <translation>协议</translation>
    </message>
    <message>
        <source>Process</source>
        <translation>进程</translation>
    </message>
    <message>
        <source>Calls</source>
        <translation>调用</translation>
    </message>
    <message>
        <source>Connected</source>
        <translation>连接时间</translation>
    </message>
    <message>
        <source>Unnamed</source>
        <translation>未命名</translation>
    </message>
    <message>
        <source>This console</source>
        <translation>本控制台</translation>
    </message>
</context>
<context>
    <name>Countersign::ClientPanel</name>
    <message>
        <source>MCP client</source>
        <translation>MCP 客户端</translation>
    </message>
    <message>
        <source>How it connects</source>
        <translation>连接方式</translation>
    </message>
    <message>
        <source>Snippet</source>
        <translation>配置片段</translation>
    </message>
    <message>
        <source>&amp;Copy</source>
        <translation>复制(&amp;C)</translation>
    </message>
    <message>
        <source>Connect an MCP client</source>
        <translation>接入 MCP 客户端</translation>
    </message>
    <message>
        <source>The snippet is copied.</source>
        <translation>已复制配置片段。</translation>
    </message>
    <message>
        <source>The snippet is copied, with the access token in it.</source>
        <translation>已复制配置片段，其中含有访问令牌。</translation>
    </message>
    <message>
        <source>Starts its own server</source>
        <translation>自行启动服务</translation>
    </message>
    <message>
        <source>Uses this console&apos;s</source>
        <translation>使用本控制台的服务</translation>
    </message>
    <message>
        <source>Uses this console&apos;s, as %1</source>
        <translation>以 %1 的身份使用本控制台的服务</translation>
    </message>
    <message>
        <source>Add this to claude_desktop_config.json, and restart Claude Desktop.</source>
        <translation>将此内容加入 claude_desktop_config.json，然后重启 Claude Desktop。</translation>
    </message>
    <message>
        <source>Run this in a terminal.</source>
        <translation>在终端中运行此命令。</translation>
    </message>
    <message>
        <source>Add this to ~/.cursor/mcp.json.</source>
        <translation>将此内容加入 ~/.cursor/mcp.json。</translation>
    </message>
    <message>
        <source>Add this to .vscode/mcp.json.</source>
        <translation>将此内容加入 .vscode/mcp.json。</translation>
    </message>
</context>
<context>
    <name>Countersign::ColumnMarks</name>
    <message>
        <source>Encrypted</source>
        <translation>已加密</translation>
    </message>
    <message>
        <source>Masked</source>
        <translation>已脱敏</translation>
    </message>
    <message>
        <source>Sharded</source>
        <translation>已分片</translation>
    </message>
    <message>
        <source>Sharding key</source>
        <translation>分片键</translation>
    </message>
</context>
<context>
    <name>Countersign::ConnectionDialog</name>
    <message>
        <source>Edit connection</source>
        <translation>编辑连接</translation>
    </message>
    <message>
        <source>Add connection</source>
        <translation>添加连接</translation>
    </message>
    <message>
        <source>&amp;Test</source>
        <translation>测试(&amp;T)</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>取消</translation>
    </message>
    <message>
        <source>&amp;Save</source>
        <translation>保存(&amp;S)</translation>
    </message>
</context>
<context>
    <name>Countersign::ConnectionForm</name>
    <message>
        <source>&amp;Name</source>
        <translation>名称(&amp;N)</translation>
    </message>
    <message>
        <source>What agents will call it, such as orders</source>
        <translation>智能体使用的名称，例如 orders</translation>
    </message>
    <message>
        <source>MySQL, or a Proxy&apos;s MySQL front end</source>
        <translation>MySQL，或 Proxy 的 MySQL 前端</translation>
    </message>
    <message>
        <source>MariaDB</source>
        <translation>MariaDB</translation>
    </message>
    <message>
        <source>PostgreSQL, or a Proxy&apos;s PostgreSQL front end</source>
        <translation>PostgreSQL，或 Proxy 的 PostgreSQL 前端</translation>
    </message>
    <message>
        <source>SQLite</source>
        <translation>SQLite</translation>
    </message>
    <message>
        <source>ODBC, or any other URL</source>
        <translation>ODBC，或其他 URL</translation>
    </message>
    <message>
        <source>T&amp;ype</source>
        <translation>类型(&amp;Y)</translation>
    </message>
    <message>
        <source>Host</source>
        <translation>主机</translation>
    </message>
    <message>
        <source>Port</source>
        <translation>端口</translation>
    </message>
    <message>
        <source>&amp;Host and port</source>
        <translation>主机和端口(&amp;H)</translation>
    </message>
    <message>
        <source>&amp;Database</source>
        <translation>数据库(&amp;D)</translation>
    </message>
    <message>
        <source>The same as the name</source>
        <translation>与名称相同</translation>
    </message>
    <message>
        <source>File</source>
        <translation>文件</translation>
    </message>
    <message>
        <source>Choose…</source>
        <translation>选择…</translation>
    </message>
    <message>
        <source>&amp;File</source>
        <translation>文件(&amp;F)</translation>
    </message>
    <message>
        <source>U&amp;RL</source>
        <translation>URL(&amp;R)</translation>
    </message>
    <message>
        <source>Choose a SQLite file</source>
        <translation>选择 SQLite 文件</translation>
    </message>
    <message>
        <source>&amp;User</source>
        <translation>用户(&amp;U)</translation>
    </message>
    <message>
        <source>In the system keychain</source>
        <translation>系统密钥环</translation>
    </message>
    <message>
        <source>In an environment variable</source>
        <translation>环境变量</translation>
    </message>
    <message>
        <source>In the configuration file</source>
        <translation>配置文件</translation>
    </message>
    <message>
        <source>There is no password</source>
        <translation>没有密码</translation>
    </message>
    <message>
        <source>&amp;Keep password</source>
        <translation>密码存放于(&amp;K)</translation>
    </message>
    <message>
        <source>&amp;Password</source>
        <translation>密码(&amp;P)</translation>
    </message>
    <message>
        <source>&amp;Variable</source>
        <translation>变量(&amp;V)</translation>
    </message>
    <message>
        <source>&amp;Approval</source>
        <translation>审批(&amp;A)</translation>
    </message>
    <message>
        <source>A label and a colour, shown wherever it is used</source>
        <translation>一个标签和颜色，在用到该连接的地方都会显示</translation>
    </message>
    <message>
        <source>&amp;Environment</source>
        <translation>环境(&amp;E)</translation>
    </message>
    <message>
        <source>Hidden, since it holds a password. That belongs in the field below.</source>
        <translation>URL 含有密码，已隐藏。密码应填在下面的输入框中。</translation>
    </message>
    <message>
        <source>TLS options go here, such as ?sslmode=verify-full&amp;sslrootcert=ca.pem</source>
        <translation>TLS 选项写在这里，例如 ?sslmode=verify-full&amp;sslrootcert=ca.pem</translation>
    </message>
    <message>
        <source>Such as jdbc:odbc:DSN, or jdbc:opengauss://HOST/DATABASE</source>
        <translation>例如 jdbc:odbc:DSN 或 jdbc:opengauss://HOST/DATABASE</translation>
    </message>
    <message>
        <source>Unchanged</source>
        <translation>保持不变</translation>
    </message>
    <message>
        <source>The configuration file gets only a reference to it.</source>
        <translation>配置文件中只保存对它的引用。</translation>
    </message>
    <message>
        <source>It must be set wherever the console or countersign-mcp starts.</source>
        <translation>启动控制台或 countersign-mcp 的环境中都必须设置该变量。</translation>
    </message>
    <message>
        <source>As plain text: whoever can read the file can read the password.</source>
        <translation>明文保存：能读取该文件的人都能看到密码。</translation>
    </message>
    <message>
        <source>The variable decides.</source>
        <translation>由变量决定。</translation>
    </message>
    <message>
        <source>Give the connection a name.</source>
        <translation>请为连接命名。</translation>
    </message>
    <message>
        <source>Give the database&apos;s URL.</source>
        <translation>请填写数据库的 URL。</translation>
    </message>
    <message>
        <source>Choose the SQLite file.</source>
        <translation>请选择 SQLite 文件。</translation>
    </message>
    <message>
        <source>Name the variable that holds the password.</source>
        <translation>请填写保存密码的变量名。</translation>
    </message>
    <message>
        <source>Type the password, or choose that there is none.</source>
        <translation>请输入密码，或选择“没有密码”。</translation>
    </message>
    <message>
        <source>In the file this password would be read as a reference. Keep it in the keychain or in a variable.</source>
        <translation>这个密码写入文件后会被当作引用。请将它存入密钥环或环境变量。</translation>
    </message>
</context>
<context>
    <name>Countersign::ConnectionStore</name>
    <message>
        <source>The system keychain did not take the password: %1</source>
        <translation>系统密钥环未能保存密码：%1</translation>
    </message>
    <message>
        <source>Nothing was saved. Unlock the keychain, or keep the password in an environment variable or in the configuration file.</source>
        <translation>未保存任何内容。请解锁密钥环，或将密码存入环境变量或配置文件。</translation>
    </message>
    <message>
        <source>%1 does not exist yet.</source>
        <translation>%1 尚不存在。</translation>
    </message>
    <message>
        <source>Add a connection.</source>
        <translation>请添加连接。</translation>
    </message>
</context>
<context>
    <name>Countersign::ConnectionsModel</name>
    <message>
        <source>Operator</source>
        <translation>管理员审批</translation>
    </message>
    <message>
        <source>Client</source>
        <translation>客户端</translation>
    </message>
    <message>
        <source>Read-only</source>
        <translation>只读</translation>
    </message>
    <message>
        <source>Every write waits for your approval.</source>
        <translation>每次写入都等待你批准。</translation>
    </message>
    <message>
        <source>Writes run without you, on the MCP client&apos;s own confirmation. They are still audited.</source>
        <translation>写入只需 MCP 客户端自行确认，不经过你，但仍会记入审计。</translation>
    </message>
    <message>
        <source>Writes are refused. Previews and manual packages still work.</source>
        <translation>拒绝所有写入。预览和手动执行包仍可使用。</translation>
    </message>
    <message>
        <source>Not tested</source>
        <translation>未测试</translation>
    </message>
    <message>
        <source>Failed</source>
        <translation>失败</translation>
    </message>
    <message>
        <source>Ready</source>
        <translation>就绪</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>名称</translation>
    </message>
    <message>
        <source>Environment</source>
        <translation>环境</translation>
    </message>
    <message>
        <source>Approval</source>
        <translation>审批</translation>
    </message>
    <message>
        <source>Target</source>
        <translation>目标</translation>
    </message>
    <message>
        <source>Status</source>
        <translation>状态</translation>
    </message>
</context>
<context>
    <name>Countersign::ConnectionsView</name>
    <message>
        <source>Connections</source>
        <translation>连接</translation>
    </message>
    <message>
        <source>&amp;Test</source>
        <translation>测试(&amp;T)</translation>
    </message>
    <message>
        <source>&amp;Edit…</source>
        <translation>编辑(&amp;E)…</translation>
    </message>
    <message>
        <source>&amp;Remove…</source>
        <translation>移除(&amp;R)…</translation>
    </message>
    <message>
        <source>No connections yet</source>
        <translation>还没有连接</translation>
    </message>
    <message>
        <source>Add a MySQL, MariaDB, PostgreSQL or SQLite database, or a ShardingSphere-Proxy. Agents can then read it, and every write waits for you.</source>
        <translation>添加 MySQL、MariaDB、PostgreSQL、SQLite 数据库或 ShardingSphere-Proxy。之后智能体可以读取它，而每次写入都会等待你批准。</translation>
    </message>
    <message>
        <source>Add connection…</source>
        <translation>添加连接…</translation>
    </message>
    <message>
        <source>Re&amp;load file</source>
        <translation>重新加载文件(&amp;L)</translation>
    </message>
    <message>
        <source>&amp;Add connection…</source>
        <translation>添加连接(&amp;A)…</translation>
    </message>
    <message>
        <source>The access token is saved.</source>
        <translation>访问令牌已保存。</translation>
    </message>
    <message>
        <source>The configuration is reloaded.</source>
        <translation>配置已重新加载。</translation>
    </message>
    <message>
        <source>%1 is saved. A countersign-mcp that is running sees it once restarted.</source>
        <translation>%1 已保存。正在运行的 countersign-mcp 重启后生效。</translation>
    </message>
    <message>
        <source>Remove connection</source>
        <translation>移除连接</translation>
    </message>
    <message>
        <source>Remove the connection &quot;%1&quot; and its stored password?
The database itself is not touched.</source>
        <translation>要移除连接“%1”及其保存的密码吗？
数据库本身不受影响。</translation>
    </message>
    <message>
        <source>&amp;Remove</source>
        <translation>移除(&amp;R)</translation>
    </message>
    <message>
        <source>%1 is removed.</source>
        <translation>%1 已移除。</translation>
    </message>
    <message>
        <source>The server is restarting with its new settings.</source>
        <translation>服务器正在以新设置重启。</translation>
    </message>
    <message>
        <source>If its token or address has changed, copy the snippet again for each client.</source>
        <translation>若令牌或地址已改变，请为每个客户端重新复制配置片段。</translation>
    </message>
</context>
<context>
    <name>Countersign::DecisionBar</name>
    <message>
        <source>Withdraw approval</source>
        <translation>撤回批准</translation>
    </message>
    <message>
        <source>Reason, if you reject</source>
        <translation>驳回理由</translation>
    </message>
    <message>
        <source>Type “%1” to approve</source>
        <translation>输入“%1”以批准</translation>
    </message>
    <message>
        <source>Approve</source>
        <translation>批准</translation>
    </message>
    <message>
        <source>Reject</source>
        <translation>驳回</translation>
    </message>
    <message>
        <source>Approve all</source>
        <translation>全部批准</translation>
    </message>
    <message>
        <source>Reject all</source>
        <translation>全部驳回</translation>
    </message>
    <message>
        <source>Approve %1 of %2</source>
        <translation>批准 %1/%2 步</translation>
    </message>
    <message>
        <source>Reject %1 of %2</source>
        <translation>驳回 %1/%2 步</translation>
    </message>
</context>
<context>
    <name>Countersign::DetailsPane</name>
    <message>
        <source>Open in Query</source>
        <translation>在“查询”中打开</translation>
    </message>
    <message>
        <source>Details</source>
        <translation>详情</translation>
    </message>
    <message>
        <source>Read-only</source>
        <translation>只读</translation>
    </message>
    <message>
        <source>The rules could not be read, so columns may lack their marks.</source>
        <translation>无法读取规则，列的标记可能不完整。</translation>
    </message>
    <message>
        <source>Topology</source>
        <translation>拓扑</translation>
    </message>
    <message>
        <source>%1 (%L2)</source>
        <translation>%1（%L2）</translation>
    </message>
    <message>
        <source>Sample rows</source>
        <translation>示例数据</translation>
    </message>
    <message>
        <source>Rules</source>
        <translation>规则</translation>
    </message>
    <message>
        <source>No rules</source>
        <translation>没有规则</translation>
    </message>
    <message>
        <source>A new plan, in Plans, adds one.</source>
        <translation>可在“计划”中新建计划来添加规则。</translation>
    </message>
    <message>
        <source>No storage</source>
        <translation>没有存储</translation>
    </message>
    <message>
        <source>The Proxy names no storage unit for this.</source>
        <translation>Proxy 没有为它列出存储单元。</translation>
    </message>
</context>
<context>
    <name>Countersign::ImpactCard</name>
    <message>
        <source>not counted</source>
        <translation>未统计</translation>
    </message>
    <message>
        <source>exact count</source>
        <translation>精确值</translation>
    </message>
    <message>
        <source>estimate</source>
        <translation>估算值</translation>
    </message>
</context>
<context>
    <name>Countersign::LivePage</name>
    <message>
        <source>Connected clients</source>
        <translation>已连接的客户端</translation>
    </message>
    <message>
        <source>Calls</source>
        <translation>调用</translation>
    </message>
    <message>
        <source>No client is connected</source>
        <translation>没有已连接的客户端</translation>
    </message>
    <message>
        <source>Clients of the embedded server and of every countersign-mcp appear here.</source>
        <translation>内置服务和各个 countersign-mcp 的客户端都会显示在这里。</translation>
    </message>
    <message>
        <source>No calls yet</source>
        <translation>还没有调用</translation>
    </message>
    <message>
        <source>Each call appears as it starts, without its arguments.</source>
        <translation>每次调用一开始就会显示，但不含参数。</translation>
    </message>
</context>
<context>
    <name>Countersign::LoadingPane</name>
    <message>
        <source>Cancel</source>
        <translation>取消</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>重试</translation>
    </message>
    <message>
        <source>Cancelled</source>
        <translation>已取消</translation>
    </message>
    <message>
        <source>Reading…</source>
        <translation>正在读取…</translation>
    </message>
    <message>
        <source>%1 s</source>
        <translation>%1 秒</translation>
    </message>
    <message>
        <source>This could not be read</source>
        <translation>无法读取</translation>
    </message>
    <message>
        <source>%1 (error %2)</source>
        <translation>%1（错误 %2）</translation>
    </message>
</context>
<context>
    <name>Countersign::MainWindow</name>
    <message>
        <source>&amp;File</source>
        <translation>文件(&amp;F)</translation>
    </message>
    <message>
        <source>&amp;Quit</source>
        <translation>退出(&amp;Q)</translation>
    </message>
    <message>
        <source>&amp;View</source>
        <translation>视图(&amp;V)</translation>
    </message>
    <message>
        <source>&amp;Refresh</source>
        <translation>刷新(&amp;R)</translation>
    </message>
    <message>
        <source>&amp;Find</source>
        <translation>查找(&amp;F)</translation>
    </message>
    <message>
        <source>&amp;Theme</source>
        <translation>主题(&amp;T)</translation>
    </message>
    <message>
        <source>&amp;Help</source>
        <translation>帮助(&amp;H)</translation>
    </message>
    <message>
        <source>&amp;About Countersign</source>
        <translation>关于 Countersign(&amp;A)</translation>
    </message>
    <message>
        <source>About Countersign</source>
        <translation>关于 Countersign</translation>
    </message>
    <message>
        <source>Countersign %1, with Qt %2.

An agent proposes a database change; you countersign it.</source>
        <translation>Countersign %1，基于 Qt %2。

智能体提出数据库变更，由你会签。</translation>
    </message>
    <message>
        <source>As the &amp;system</source>
        <translation>跟随系统(&amp;S)</translation>
    </message>
    <message>
        <source>&amp;Light</source>
        <translation>浅色(&amp;L)</translation>
    </message>
    <message>
        <source>&amp;Dark</source>
        <translation>深色(&amp;D)</translation>
    </message>
    <message>
        <source>Serving %1</source>
        <translation>服务地址 %1</translation>
    </message>
    <message>
        <source>Not serving HTTP: %1</source>
        <translation>未提供 HTTP 服务：%1</translation>
    </message>
    <message>
        <source>Not serving HTTP</source>
        <translation>未提供 HTTP 服务</translation>
    </message>
    <message>
        <source>Deciding as %1</source>
        <translation>审批人 %1</translation>
    </message>
    <message>
        <source>(%1) Countersign</source>
        <translation>(%1) Countersign</translation>
    </message>
    <message>
        <source>Quit Countersign?</source>
        <translation>要退出 Countersign 吗？</translation>
    </message>
    <message>
        <source>Quit anyway</source>
        <translation>仍然退出</translation>
    </message>
    <message>
        <source>&amp;Language</source>
        <translation>语言(&amp;L)</translation>
    </message>
    <message>
        <source>The language changes when you next start Countersign.</source>
        <translation>语言将在下次启动 Countersign 时切换。</translation>
    </message>
</context>
<context>
    <name>Countersign::Moments</name>
    <message>
        <source>just now</source>
        <translation>刚刚</translation>
    </message>
    <message>
        <source>%1 min ago</source>
        <translation>%1 分钟前</translation>
    </message>
    <message>
        <source>%1 h ago</source>
        <translation>%1 小时前</translation>
    </message>
    <message>
        <source>%1 d ago</source>
        <translation>%1 天前</translation>
    </message>
    <message>
        <source>%L1 ms</source>
        <translation>%L1 毫秒</translation>
    </message>
    <message>
        <source>%L1 s</source>
        <translation>%L1 秒</translation>
    </message>
    <message>
        <source>%1 min %2 s</source>
        <translation>%1 分 %2 秒</translation>
    </message>
</context>
<context>
    <name>Countersign::Navigation</name>
    <message>
        <source>Views</source>
        <translation>视图</translation>
    </message>
    <message>
        <source>%1 waiting</source>
        <translation>%1 项待处理</translation>
    </message>
</context>
<context>
    <name>Countersign::ObjectPage</name>
    <message>
        <source>Name</source>
        <translation>名称</translation>
    </message>
    <message>
        <source>Columns</source>
        <translation>列</translation>
    </message>
    <message>
        <source>Rows (estimated)</source>
        <translation>行数（估算）</translation>
    </message>
    <message>
        <source>Rules</source>
        <translation>规则</translation>
    </message>
    <message>
        <source>Comment</source>
        <translation>注释</translation>
    </message>
    <message>
        <source>No tables</source>
        <translation>没有表</translation>
    </message>
    <message>
        <source>Type</source>
        <translation>类型</translation>
    </message>
    <message>
        <source>Start</source>
        <translation>起始值</translation>
    </message>
    <message>
        <source>Increment</source>
        <translation>步长</translation>
    </message>
    <message>
        <source>Null</source>
        <translation>可空</translation>
    </message>
    <message>
        <source>Key</source>
        <translation>键</translation>
    </message>
    <message>
        <source>Default</source>
        <translation>默认值</translation>
    </message>
    <message>
        <source>No columns</source>
        <translation>没有列</translation>
    </message>
    <message>
        <source>nullable</source>
        <translation>可空</translation>
    </message>
    <message>
        <source>not null</source>
        <translation>非空</translation>
    </message>
    <message>
        <source>Primary</source>
        <translation>主键</translation>
    </message>
    <message>
        <source>Foreign</source>
        <translation>外键</translation>
    </message>
    <message>
        <source>generated</source>
        <translation>自动生成</translation>
    </message>
    <message>
        <source>Kind</source>
        <translation>种类</translation>
    </message>
    <message>
        <source>No indexes</source>
        <translation>没有索引</translation>
    </message>
    <message>
        <source>Unique</source>
        <translation>唯一</translation>
    </message>
    <message>
        <source>Foreign keys</source>
        <translation>外键</translation>
    </message>
    <message>
        <source>Refers to</source>
        <translation>引用</translation>
    </message>
    <message>
        <source>View</source>
        <translation>视图</translation>
    </message>
    <message>
        <source>Table</source>
        <translation>表</translation>
    </message>
    <message>
        <source>Estimated rows: %L1</source>
        <translation>估算行数：%L1</translation>
    </message>
</context>
<context>
    <name>Countersign::PlanActions</name>
    <message>
        <source>Your approval no longer covers this plan.</source>
        <translation>你的批准已不再适用于此计划。</translation>
    </message>
    <message>
        <source>Review it again.</source>
        <translation>请重新审阅。</translation>
    </message>
</context>
<context>
    <name>Countersign::PlanBody</name>
    <message>
        <source>Impact</source>
        <translation>影响</translation>
    </message>
    <message>
        <source>As measured at its latest preview</source>
        <translation>最近一次预览时的测量结果</translation>
    </message>
    <message>
        <source>Rules</source>
        <translation>规则</translation>
    </message>
    <message>
        <source>Plan</source>
        <translation>计划</translation>
    </message>
    <message>
        <source>Kind</source>
        <translation>种类</translation>
    </message>
    <message>
        <source>Target</source>
        <translation>目标</translation>
    </message>
    <message>
        <source>Caller</source>
        <translation>调用者</translation>
    </message>
    <message>
        <source>Reverts</source>
        <translation>回退对象</translation>
    </message>
    <message>
        <source>Id</source>
        <translation>编号</translation>
    </message>
    <message>
        <source>Validation</source>
        <translation>验证</translation>
    </message>
    <message>
        <source>Expected: %1
Found: %2</source>
        <translation>预期：%1
实际：%2</translation>
    </message>
    <message>
        <source>Steps</source>
        <translation>步骤</translation>
    </message>
    <message>
        <source>%1. %2</source>
        <translation>%1. %2</translation>
    </message>
    <message>
        <source>%1: %2</source>
        <translation>%1：%2</translation>
    </message>
    <message>
        <source>Timeline</source>
        <translation>时间线</translation>
    </message>
</context>
<context>
    <name>Countersign::PlanDialog</name>
    <message>
        <source>Plan</source>
        <translation>计划</translation>
    </message>
    <message>
        <source>New plan</source>
        <translation>新建计划</translation>
    </message>
    <message>
        <source>Planning…</source>
        <translation>正在生成计划…</translation>
    </message>
    <message>
        <source>Arguments</source>
        <translation>参数</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>取消</translation>
    </message>
    <message>
        <source>Planning changes nothing. You review the plan before it runs.</source>
        <translation>生成计划不会改动任何内容。执行前由你审阅。</translation>
    </message>
    <message>
        <source>Planners</source>
        <translation>计划类型</translation>
    </message>
    <message>
        <source>No feature is published, so there is no planner.</source>
        <translation>没有启用任何功能，因此没有可用的计划类型。</translation>
    </message>
    <message>
        <source>Edit plan</source>
        <translation>编辑计划</translation>
    </message>
    <message>
        <source>Revert</source>
        <translation>回退</translation>
    </message>
    <message>
        <source>The planner needs more. Its questions are under their fields.</source>
        <translation>还需要更多信息，问题已列在相应的输入框下方。</translation>
    </message>
</context>
<context>
    <name>Countersign::PlanModel</name>
    <message>
        <source>Plan</source>
        <translation>计划</translation>
    </message>
</context>
<context>
    <name>Countersign::PlanPane</name>
    <message>
        <source>Open request</source>
        <translation>打开请求</translation>
    </message>
    <message>
        <source>Discard</source>
        <translation>丢弃</translation>
    </message>
    <message>
        <source>Edit…</source>
        <translation>编辑…</translation>
    </message>
    <message>
        <source>Validate</source>
        <translation>验证</translation>
    </message>
    <message>
        <source>Revert…</source>
        <translation>回退…</translation>
    </message>
    <message>
        <source>Stop</source>
        <translation>停止</translation>
    </message>
    <message>
        <source>The plan</source>
        <translation>计划内容</translation>
    </message>
    <message>
        <source>Progress</source>
        <translation>进度</translation>
    </message>
    <message>
        <source>%1 · changed %2</source>
        <translation>%1 · 更新于%2</translation>
    </message>
    <message>
        <source>Review the rest</source>
        <translation>审阅其余步骤</translation>
    </message>
    <message>
        <source>Review and apply</source>
        <translation>审阅并执行</translation>
    </message>
</context>
<context>
    <name>Countersign::PlanWording</name>
    <message>
        <source>Interrupted</source>
        <translation>已中断</translation>
    </message>
    <message>
        <source>Stopping</source>
        <translation>正在停止</translation>
    </message>
    <message>
        <source>Clarifying</source>
        <translation>待补充</translation>
    </message>
    <message>
        <source>Planned</source>
        <translation>已生成</translation>
    </message>
    <message>
        <source>Previewed</source>
        <translation>已预览</translation>
    </message>
    <message>
        <source>To run by hand</source>
        <translation>待手动执行</translation>
    </message>
    <message>
        <source>Running</source>
        <translation>执行中</translation>
    </message>
    <message>
        <source>Partly applied</source>
        <translation>部分执行</translation>
    </message>
    <message>
        <source>Applied</source>
        <translation>已执行</translation>
    </message>
    <message>
        <source>Validated</source>
        <translation>已验证</translation>
    </message>
    <message>
        <source>Failed</source>
        <translation>失败</translation>
    </message>
    <message>
        <source>Not run</source>
        <translation>未执行</translation>
    </message>
    <message>
        <source>Outcome unknown</source>
        <translation>结果未知</translation>
    </message>
    <message>
        <source>Sent, effect not seen yet</source>
        <translation>已发送，尚未生效</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>完成</translation>
    </message>
    <message>
        <source>Not needed</source>
        <translation>无需执行</translation>
    </message>
    <message>
        <source>Passed</source>
        <translation>通过</translation>
    </message>
    <message>
        <source>Structure</source>
        <translation>表结构</translation>
    </message>
    <message>
        <source>Rules</source>
        <translation>规则</translation>
    </message>
    <message>
        <source>Logical metadata</source>
        <translation>逻辑元数据</translation>
    </message>
    <message>
        <source>Queries</source>
        <translation>查询</translation>
    </message>
    <message>
        <source>Clarify</source>
        <translation>补充信息</translation>
    </message>
    <message>
        <source>Plan</source>
        <translation>计划</translation>
    </message>
    <message>
        <source>Preview</source>
        <translation>预览</translation>
    </message>
    <message>
        <source>Apply</source>
        <translation>执行</translation>
    </message>
    <message>
        <source>Validate</source>
        <translation>验证</translation>
    </message>
    <message>
        <source>%1: %2 rows</source>
        <translation>%1：%2 行</translation>
    </message>
    <message>
        <source>%1: %2 of %3 rows</source>
        <translation>%1：%2/%3 行</translation>
    </message>
    <message>
        <source>Its server stopped. Plan the same change again to continue it.</source>
        <translation>它所在的服务已停止。为同一变更重新生成计划即可继续。</translation>
    </message>
    <message>
        <source>Stopping it keeps the steps that are done.</source>
        <translation>停止后，已完成的步骤会保留。</translation>
    </message>
    <message>
        <source>A revert is a new plan, reviewed before it runs.</source>
        <translation>回退是一个新计划，执行前同样需要审阅。</translation>
    </message>
    <message>
        <source>Nothing runs until you approve it.</source>
        <translation>在你批准之前不会执行任何内容。</translation>
    </message>
    <message>
        <source>Nothing has run. Its agent takes it further.</source>
        <translation>尚未执行任何内容，后续由它的智能体推进。</translation>
    </message>
    <message>
        <source>%1 · %2</source>
        <translation>%1 · %2</translation>
    </message>
    <message>
        <source>No database yet</source>
        <translation>尚未选择数据库</translation>
    </message>
    <message>
        <source>this console</source>
        <translation>本控制台</translation>
    </message>
</context>
<context>
    <name>Countersign::PlansView</name>
    <message>
        <source>Plans</source>
        <translation>计划</translation>
    </message>
    <message>
        <source>Filter plans</source>
        <translation>筛选计划</translation>
    </message>
    <message>
        <source>New plan…</source>
        <translation>新建计划…</translation>
    </message>
    <message>
        <source>New plan (%1)</source>
        <translation>新建计划（%1）</translation>
    </message>
    <message>
        <source>Back to the plan</source>
        <translation>返回计划</translation>
    </message>
    <message>
        <source>“%1” is being applied, and would stop.</source>
        <translation>“%1”正在执行，退出后将停止。</translation>
    </message>
    <message>
        <source>No plans yet</source>
        <translation>还没有计划</translation>
    </message>
    <message>
        <source>A plan changes the rules of a ShardingSphere-Proxy: masks, encryption, sharding and more. Agents’ plans appear here, and you can make your own.</source>
        <translation>计划用于修改 ShardingSphere-Proxy 的规则，如脱敏、加密和分片。智能体的计划会显示在这里，你也可以自己创建。</translation>
    </message>
    <message>
        <source>No plan matches</source>
        <translation>没有匹配的计划</translation>
    </message>
    <message>
        <source>Filter by title, database, caller, status or id.</source>
        <translation>可按标题、数据库、调用者、状态或编号筛选。</translation>
    </message>
</context>
<context>
    <name>Countersign::Program</name>
    <message>
        <source>There is no display. Serve with countersign-mcp, and decide requests with &quot;countersign-mcp approvals&quot;.</source>
        <translation>没有可用的显示器。请用 countersign-mcp 提供服务，并用“countersign-mcp approvals”审批请求。</translation>
    </message>
    <message>
        <source>Open a small SQLite shop as the database &quot;demo&quot;.</source>
        <translation>打开一个小型 SQLite 商店示例，数据库名为“demo”。</translation>
    </message>
    <message>
        <source>Where the journal and the demo are kept.</source>
        <translation>存放日志库和演示数据的目录。</translation>
    </message>
    <message>
        <source>Review and countersign the database changes that agents propose.</source>
        <translation>审阅并会签智能体提出的数据库变更。</translation>
    </message>
    <message>
        <source>The configuration file; your own by default.</source>
        <translation>配置文件；默认使用你自己的配置。</translation>
    </message>
    <message>
        <source>See countersign --help.</source>
        <translation>请参阅 countersign --help。</translation>
    </message>
    <message>
        <source>Name only one configuration file.</source>
        <translation>只能指定一个配置文件。</translation>
    </message>
    <message>
        <source>--state-dir needs a value.</source>
        <translation>--state-dir 需要一个值。</translation>
    </message>
    <message>
        <source>Countersign cannot start</source>
        <translation>Countersign 无法启动</translation>
    </message>
</context>
<context>
    <name>Countersign::PropertyEditor</name>
    <message>
        <source>Add property</source>
        <translation>添加属性</translation>
    </message>
    <message>
        <source>Property</source>
        <translation>属性</translation>
    </message>
    <message>
        <source>Remove this property</source>
        <translation>移除此属性</translation>
    </message>
    <message>
        <source>The secret, or ${NAME}</source>
        <translation>密钥，或 ${NAME}</translation>
    </message>
    <message>
        <source>Value</source>
        <translation>值</translation>
    </message>
    <message>
        <source>Value of %1</source>
        <translation>%1 的值</translation>
    </message>
</context>
<context>
    <name>Countersign::QueryTab</name>
    <message>
        <source>%1 has run</source>
        <translation>%1 已执行</translation>
    </message>
    <message>
        <source>%1 affected 1 row</source>
        <translation>%1 影响了 1 行</translation>
    </message>
    <message>
        <source>%1 affected %L2 rows</source>
        <translation>%1 影响了 %L2 行</translation>
    </message>
    <message>
        <source>Nothing has run yet</source>
        <translation>还没有执行任何语句</translation>
    </message>
    <message>
        <source>Ctrl+Enter runs the statement at the cursor, and Ctrl+Space completes a name. A write is shown here for review first.</source>
        <translation>Ctrl+Enter 执行光标处的语句，Ctrl+Space 补全名称。写入会先显示在这里供你审阅。</translation>
    </message>
    <message>
        <source>It was cancelled.</source>
        <translation>已取消。</translation>
    </message>
    <message>
        <source>Running…</source>
        <translation>正在执行…</translation>
    </message>
    <message>
        <source>%1 so far. Esc cancels.</source>
        <translation>已用时 %1。按 Esc 取消。</translation>
    </message>
    <message>
        <source>Cancelled</source>
        <translation>已取消</translation>
    </message>
    <message>
        <source>Rejected</source>
        <translation>已驳回</translation>
    </message>
    <message>
        <source>Committed, in %1.</source>
        <translation>已提交，用时 %1。</translation>
    </message>
    <message>
        <source>It took %1, and is not kept until you commit.</source>
        <translation>用时 %1，提交后才会保存。</translation>
    </message>
    <message>
        <source>The statement was not run</source>
        <translation>语句未执行</translation>
    </message>
    <message>
        <source>It was rejected.</source>
        <translation>已被驳回。</translation>
    </message>
</context>
<context>
    <name>Countersign::QueryView</name>
    <message>
        <source>Query</source>
        <translation>查询</translation>
    </message>
    <message>
        <source>Commit</source>
        <translation>提交</translation>
    </message>
    <message>
        <source>Roll back</source>
        <translation>回滚</translation>
    </message>
    <message>
        <source>Manual commit</source>
        <translation>手动提交</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>取消</translation>
    </message>
    <message>
        <source>Run</source>
        <translation>执行</translation>
    </message>
    <message>
        <source>Database</source>
        <translation>数据库</translation>
    </message>
    <message>
        <source>Queries</source>
        <translation>查询</translation>
    </message>
    <message>
        <source>New query (Ctrl+T)</source>
        <translation>新建查询 (Ctrl+T)</translation>
    </message>
    <message>
        <source>A change of data begins a transaction, and is kept only when you commit</source>
        <translation>修改数据会开启事务，提交后才会保存</translation>
    </message>
    <message>
        <source>Row limit</source>
        <translation>行数上限</translation>
    </message>
    <message>
        <source>%L1 rows</source>
        <translation>%L1 行</translation>
    </message>
    <message>
        <source>Run the selection, or the statement at the cursor (Ctrl+Enter)</source>
        <translation>执行所选内容或光标处的语句 (Ctrl+Enter)</translation>
    </message>
    <message>
        <source>Stop the statement, or withdraw it from review (Esc)</source>
        <translation>停止语句，或将它撤出审阅 (Esc)</translation>
    </message>
    <message>
        <source>No database to query</source>
        <translation>没有可查询的数据库</translation>
    </message>
    <message>
        <source>Add a connection, and it appears here.</source>
        <translation>添加连接后，它会显示在这里。</translation>
    </message>
    <message>
        <source>Open Connections</source>
        <translation>打开“连接”</translation>
    </message>
    <message>
        <source>The changes of the open transaction on %1 will be rolled back.</source>
        <translation>%1 上未结束的事务所做的修改将被回滚。</translation>
    </message>
    <message>
        <source>A statement in Query will be cancelled.</source>
        <translation>“查询”中的一条语句将被取消。</translation>
    </message>
    <message>
        <source>Close this query (Ctrl+W)</source>
        <translation>关闭此查询 (Ctrl+W)</translation>
    </message>
    <message>
        <source>Query %1</source>
        <translation>查询 %1</translation>
    </message>
    <message>
        <source>Cancel the statement before you close its tab.</source>
        <translation>请先取消语句，再关闭它的标签页。</translation>
    </message>
    <message>
        <source>There is no statement to run.</source>
        <translation>没有可执行的语句。</translation>
    </message>
    <message>
        <source>READ-ONLY</source>
        <translation>只读</translation>
    </message>
    <message>
        <source>Transaction open on %1</source>
        <translation>%1 上有未结束的事务</translation>
    </message>
    <message>
        <source>Transaction lost</source>
        <translation>事务已丢失</translation>
    </message>
</context>
<context>
    <name>Countersign::RequestBody</name>
    <message>
        <source>Rules</source>
        <translation>规则</translation>
    </message>
    <message>
        <source>Details</source>
        <translation>详情</translation>
    </message>
    <message>
        <source>Request</source>
        <translation>请求</translation>
    </message>
    <message>
        <source>Impact</source>
        <translation>影响</translation>
    </message>
    <message>
        <source>Measured at %1</source>
        <translation>测量于 %1</translation>
    </message>
    <message>
        <source>No rows were counted for this kind of statement.</source>
        <translation>此类语句不统计行数。</translation>
    </message>
    <message>
        <source>No harm to existing rows was found.</source>
        <translation>未发现对现有数据的损害。</translation>
    </message>
    <message>
        <source>These statements have run before. This would repeat them.</source>
        <translation>这些语句曾经执行过，本次将重复执行。</translation>
    </message>
    <message>
        <source>What will run</source>
        <translation>将要执行的内容</translation>
    </message>
    <message>
        <source>Secrets are masked</source>
        <translation>密钥已隐藏</translation>
    </message>
    <message>
        <source>Routes</source>
        <translation>路由</translation>
    </message>
    <message>
        <source>Where the Proxy will send it</source>
        <translation>Proxy 将把它发往何处</translation>
    </message>
    <message>
        <source>Target</source>
        <translation>目标</translation>
    </message>
    <message>
        <source>Caller</source>
        <translation>调用者</translation>
    </message>
    <message>
        <source>Client, unverified</source>
        <translation>客户端（未经验证）</translation>
    </message>
    <message>
        <source>Asked at</source>
        <translation>请求时间</translation>
    </message>
    <message>
        <source>Expires at</source>
        <translation>过期时间</translation>
    </message>
    <message>
        <source>Transaction</source>
        <translation>事务</translation>
    </message>
    <message>
        <source>Plan</source>
        <translation>计划</translation>
    </message>
    <message>
        <source>Id</source>
        <translation>编号</translation>
    </message>
</context>
<context>
    <name>Countersign::RequestModel</name>
    <message>
        <source>Request</source>
        <translation>请求</translation>
    </message>
</context>
<context>
    <name>Countersign::RequestPane</name>
    <message>
        <source>Export…</source>
        <translation>导出…</translation>
    </message>
    <message>
        <source>Save the statements as a script, to run by hand</source>
        <translation>将语句保存为脚本，以便手动执行</translation>
    </message>
    <message>
        <source>Asked by %1, %2 · %3</source>
        <translation>由 %1 发起，%2 · %3</translation>
    </message>
    <message>
        <source>Saved %1</source>
        <translation>已保存 %1</translation>
    </message>
    <message>
        <source>SQL scripts (*.sql)</source>
        <translation>SQL 脚本 (*.sql)</translation>
    </message>
</context>
<context>
    <name>Countersign::RequestScroll</name>
    <message>
        <source>More statements below</source>
        <translation>下方还有语句</translation>
    </message>
    <message>
        <source>The request</source>
        <translation>请求内容</translation>
    </message>
</context>
<context>
    <name>Countersign::RequestWording</name>
    <message>
        <source>Done in part</source>
        <translation>部分完成</translation>
    </message>
    <message>
        <source>Void</source>
        <translation>已作废</translation>
    </message>
    <message>
        <source>Waiting</source>
        <translation>待审批</translation>
    </message>
    <message>
        <source>Approved, not run</source>
        <translation>已批准，未执行</translation>
    </message>
    <message>
        <source>Rejected</source>
        <translation>已驳回</translation>
    </message>
    <message>
        <source>Running</source>
        <translation>执行中</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>完成</translation>
    </message>
    <message>
        <source>Failed</source>
        <translation>失败</translation>
    </message>
    <message>
        <source>Outcome unknown</source>
        <translation>结果未知</translation>
    </message>
    <message>
        <source>Destructive</source>
        <translation>破坏性变更</translation>
    </message>
    <message>
        <source>Not measured</source>
        <translation>未测量</translation>
    </message>
    <message>
        <source>Rule change</source>
        <translation>规则变更</translation>
    </message>
    <message>
        <source>Rows not counted</source>
        <translation>未统计行数</translation>
    </message>
    <message>
        <source>1 row</source>
        <translation>1 行</translation>
    </message>
    <message>
        <source>%L1 rows</source>
        <translation>%L1 行</translation>
    </message>
    <message>
        <source>About %1</source>
        <translation>约 %1</translation>
    </message>
    <message>
        <source>Approved. It has not run yet.</source>
        <translation>已批准，尚未执行。</translation>
    </message>
    <message>
        <source>Approved. It runs once, when the client next asks for it.</source>
        <translation>已批准。客户端下次调用时执行，且只执行一次。</translation>
    </message>
    <message>
        <source>It is running now.</source>
        <translation>正在执行。</translation>
    </message>
    <message>
        <source>It has run.</source>
        <translation>已执行。</translation>
    </message>
    <message>
        <source>The approved steps have run.</source>
        <translation>已批准的步骤已执行。</translation>
    </message>
    <message>
        <source>A step failed. What is left needs a new approval.</source>
        <translation>有一个步骤失败，其余步骤需要重新批准。</translation>
    </message>
    <message>
        <source>A statement was sent, and no answer was recorded. Check the database before it runs again.</source>
        <translation>语句已发出，但没有记录到响应。再次执行前请先检查数据库。</translation>
    </message>
    <message>
        <source>Rejected. Nothing ran.</source>
        <translation>已驳回，未执行任何内容。</translation>
    </message>
    <message>
        <source>This request is void. %1</source>
        <translation>此请求已作废。%1</translation>
    </message>
    <message>
        <source>A revert can restore the rules</source>
        <translation>可通过回退恢复规则</translation>
    </message>
    <message>
        <source>Commits at once, with no undo</source>
        <translation>立即提交，无法撤销</translation>
    </message>
    <message>
        <source>Runs inside an open transaction</source>
        <translation>在未结束的事务中执行</translation>
    </message>
    <message>
        <source>%1 in the console</source>
        <translation>%1（控制台）</translation>
    </message>
    <message>
        <source>Rows affected</source>
        <translation>受影响的行</translation>
    </message>
    <message>
        <source>Rows destroyed</source>
        <translation>将被销毁的行</translation>
    </message>
    <message>
        <source>Rows made unreadable</source>
        <translation>将无法读取的行</translation>
    </message>
    <message>
        <source>Rows hidden</source>
        <translation>将查询不到的行</translation>
    </message>
    <message>
        <source>Writes will fail</source>
        <translation>写入将会失败</translation>
    </message>
    <message>
        <source>Data exposed</source>
        <translation>数据将会暴露</translation>
    </message>
</context>
<context>
    <name>Countersign::ResultGrid</name>
    <message>
        <source>This is the beginning of %1. Copy the cell to get all of it.</source>
        <translation>这里只是 %1 的开头。复制单元格可获得完整内容。</translation>
    </message>
    <message>
        <source>1 row</source>
        <translation>1 行</translation>
    </message>
    <message>
        <source>%L1 rows</source>
        <translation>%L1 行</translation>
    </message>
    <message>
        <source>Result</source>
        <translation>结果</translation>
    </message>
    <message>
        <source>Filter rows</source>
        <translation>筛选行</translation>
    </message>
    <message>
        <source>Value</source>
        <translation>值</translation>
    </message>
    <message>
        <source>Export</source>
        <translation>导出</translation>
    </message>
    <message>
        <source>The value of the current cell</source>
        <translation>当前单元格的值</translation>
    </message>
    <message>
        <source>&amp;Copy</source>
        <translation>复制(&amp;C)</translation>
    </message>
    <message>
        <source>Copy with &amp;headers</source>
        <translation>连同表头复制(&amp;H)</translation>
    </message>
    <message>
        <source>Copy as &amp;INSERT statements</source>
        <translation>复制为 INSERT 语句(&amp;I)</translation>
    </message>
    <message>
        <source>As &amp;CSV…</source>
        <translation>导出为 CSV(&amp;C)…</translation>
    </message>
    <message>
        <source>CSV files (*.csv)</source>
        <translation>CSV 文件 (*.csv)</translation>
    </message>
    <message>
        <source>As &amp;JSON…</source>
        <translation>导出为 JSON(&amp;J)…</translation>
    </message>
    <message>
        <source>JSON files (*.json)</source>
        <translation>JSON 文件 (*.json)</translation>
    </message>
    <message>
        <source>Show the whole value of the current cell</source>
        <translation>显示当前单元格的完整值</translation>
    </message>
    <message>
        <source>%L1 of %2</source>
        <translation>%L1/%2</translation>
    </message>
    <message>
        <source>More rows exist</source>
        <translation>还有更多行</translation>
    </message>
    <message>
        <source>Cut at the size limit</source>
        <translation>已达大小上限，结果被截断</translation>
    </message>
    <message>
        <source>Sort and filter cover only the loaded rows</source>
        <translation>排序和筛选只针对已加载的行</translation>
    </message>
    <message>
        <source>No rows</source>
        <translation>没有数据</translation>
    </message>
    <message>
        <source>No row matches the filter</source>
        <translation>没有匹配的行</translation>
    </message>
    <message>
        <source>Select a cell</source>
        <translation>请选择单元格</translation>
    </message>
    <message>
        <source>Empty</source>
        <translation>空</translation>
    </message>
    <message>
        <source>Saved %1 to %2</source>
        <translation>已将 %1 保存到 %2</translation>
    </message>
</context>
<context>
    <name>Countersign::ReviewView</name>
    <message>
        <source>Review</source>
        <translation>审阅</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>待处理</translation>
    </message>
    <message>
        <source>History</source>
        <translation>历史</translation>
    </message>
    <message>
        <source>Filter requests</source>
        <translation>筛选请求</translation>
    </message>
    <message>
        <source>Requests</source>
        <translation>请求</translation>
    </message>
    <message>
        <source>A change awaits your approval</source>
        <translation>有一项变更等待你批准</translation>
    </message>
    <message>
        <source>%1 changes await your approval</source>
        <translation>有 %1 项变更等待你批准</translation>
    </message>
    <message>
        <source>%1 on %2, asked by %3</source>
        <translation>%3 请求在 %2 上执行 %1</translation>
    </message>
    <message>
        <source>No request matches</source>
        <translation>没有匹配的请求</translation>
    </message>
    <message>
        <source>Activity searches the whole audit trail.</source>
        <translation>在“活动”中可以搜索全部审计记录。</translation>
    </message>
    <message>
        <source>No history yet</source>
        <translation>还没有历史记录</translation>
    </message>
    <message>
        <source>Requests come here once they are closed.</source>
        <translation>请求结束后会移到这里。</translation>
    </message>
    <message>
        <source>Next request</source>
        <translation>下一个请求</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>关闭</translation>
    </message>
</context>
<context>
    <name>Countersign::RuleDiffView</name>
    <message>
        <source>Rules before and after</source>
        <translation>变更前后的规则</translation>
    </message>
    <message>
        <source>Before: no rule</source>
        <translation>变更前：没有规则</translation>
    </message>
    <message>
        <source>Before</source>
        <translation>变更前</translation>
    </message>
    <message>
        <source>After: no rule</source>
        <translation>变更后：没有规则</translation>
    </message>
    <message>
        <source>After</source>
        <translation>变更后</translation>
    </message>
</context>
<context>
    <name>Countersign::RuleSheets</name>
    <message>
        <source>Setting</source>
        <translation>设置</translation>
    </message>
    <message>
        <source>Value</source>
        <translation>值</translation>
    </message>
</context>
<context>
    <name>Countersign::RulesPanel</name>
    <message>
        <source>Rules</source>
        <translation>规则</translation>
    </message>
    <message>
        <source>%1 could not be read.</source>
        <translation>无法读取 %1。</translation>
    </message>
</context>
<context>
    <name>Countersign::SampleAgent</name>
    <message>
        <source>The sample request failed: %1</source>
        <translation>示例请求失败：%1</translation>
    </message>
    <message>
        <source>The demo is no longer open.</source>
        <translation>演示数据库已关闭。</translation>
    </message>
    <message>
        <source>The sample agent was told: %1</source>
        <translation>示例智能体收到的答复：%1</translation>
    </message>
    <message>
        <source>The sample agent was told that you rejected its change.</source>
        <translation>示例智能体已得知你驳回了它的变更。</translation>
    </message>
    <message>
        <source>The sample agent&apos;s change has run. Activity shows its audit trail.</source>
        <translation>示例智能体的变更已执行，可在“活动”中查看审计记录。</translation>
    </message>
</context>
<context>
    <name>Countersign::SaveFile</name>
    <message>
        <source>%1 cannot be written: %2.</source>
        <translation>无法写入 %1：%2。</translation>
    </message>
</context>
<context>
    <name>Countersign::SchemaContents</name>
    <message>
        <source>Databases</source>
        <translation>数据库</translation>
    </message>
    <message>
        <source>Schemas</source>
        <translation>模式</translation>
    </message>
    <message>
        <source>Tables</source>
        <translation>表</translation>
    </message>
    <message>
        <source>Views</source>
        <translation>视图</translation>
    </message>
    <message>
        <source>Columns</source>
        <translation>列</translation>
    </message>
    <message>
        <source>Indexes</source>
        <translation>索引</translation>
    </message>
    <message>
        <source>Sequences</source>
        <translation>序列</translation>
    </message>
    <message>
        <source>This account may use no schema of the database.</source>
        <translation>此账号无权使用该数据库的任何模式。</translation>
    </message>
    <message>
        <source>The database no longer shows %1.</source>
        <translation>数据库中已找不到 %1。</translation>
    </message>
    <message>
        <source>Press F5 to refresh the tree.</source>
        <translation>按 F5 刷新目录树。</translation>
    </message>
</context>
<context>
    <name>Countersign::ServerPanel</name>
    <message>
        <source>There is no access token.</source>
        <translation>尚未设置访问令牌。</translation>
    </message>
    <message>
        <source>Any program on this machine can read these databases through the server.</source>
        <translation>本机上的任何程序都能通过此服务读取这些数据库。</translation>
    </message>
    <message>
        <source>&amp;Generate a token</source>
        <translation>生成令牌(&amp;G)</translation>
    </message>
    <message>
        <source>This console&apos;s server</source>
        <translation>本控制台的服务</translation>
    </message>
    <message>
        <source>RUNNING</source>
        <translation>运行中</translation>
    </message>
    <message>
        <source>STOPPED</source>
        <translation>已停止</translation>
    </message>
    <message>
        <source>STOPPING</source>
        <translation>正在停止</translation>
    </message>
    <message>
        <source>&amp;Start</source>
        <translation>启动(&amp;S)</translation>
    </message>
    <message>
        <source>&amp;Stop</source>
        <translation>停止(&amp;S)</translation>
    </message>
    <message>
        <source>MCP over HTTP, for clients on this machine.</source>
        <translation>通过 HTTP 为本机客户端提供 MCP 服务。</translation>
    </message>
    <message>
        <source>Clients that start countersign-mcp themselves still reach your queue.</source>
        <translation>自行启动 countersign-mcp 的客户端仍会进入你的审批队列。</translation>
    </message>
</context>
<context>
    <name>Countersign::SqlEditor</name>
    <message>
        <source>SQL</source>
        <translation>SQL</translation>
    </message>
    <message>
        <source>Type SQL here</source>
        <translation>在此输入 SQL</translation>
    </message>
    <message>
        <source>Suggestions</source>
        <translation>建议</translation>
    </message>
</context>
<context>
    <name>Countersign::SqlView</name>
    <message>
        <source>Statement</source>
        <translation>语句</translation>
    </message>
    <message>
        <source>The end of the statement</source>
        <translation>语句的结尾</translation>
    </message>
    <message>
        <source>Too long to show at once (%L1 characters). It ends with:</source>
        <translation>语句过长（%L1 个字符），无法一次显示。它的结尾是：</translation>
    </message>
</context>
<context>
    <name>Countersign::StageTrack</name>
    <message>
        <source>%1: under way</source>
        <translation>%1：进行中</translation>
    </message>
    <message>
        <source>%1: done</source>
        <translation>%1：已完成</translation>
    </message>
    <message>
        <source>%1: failed</source>
        <translation>%1：失败</translation>
    </message>
</context>
<context>
    <name>Countersign::StepCard</name>
    <message>
        <source>%1. %2</source>
        <translation>%1. %2</translation>
    </message>
    <message>
        <source>after %1</source>
        <translation>在 %1 之后</translation>
    </message>
    <message>
        <source>Not run</source>
        <translation>未执行</translation>
    </message>
    <message>
        <source>Rejected by %1 at %2</source>
        <translation>%1 于 %2 驳回</translation>
    </message>
    <message>
        <source>Approved by %1 at %2</source>
        <translation>%1 于 %2 批准</translation>
    </message>
</context>
<context>
    <name>Countersign::SystemKeychain</name>
    <message>
        <source>The keychain was not waited for.</source>
        <translation>已停止等待密钥环。</translation>
    </message>
</context>
<context>
    <name>Countersign::Topology</name>
    <message>
        <source>Shadow rule</source>
        <translation>影子库规则</translation>
    </message>
    <message>
        <source>Shadow</source>
        <translation>影子库</translation>
    </message>
    <message>
        <source>Read/write rule</source>
        <translation>读写分离规则</translation>
    </message>
    <message>
        <source>Write</source>
        <translation>写</translation>
    </message>
    <message>
        <source>Disabled</source>
        <translation>已禁用</translation>
    </message>
    <message>
        <source>Read</source>
        <translation>读</translation>
    </message>
    <message>
        <source>Shards: %L1</source>
        <translation>%L1 个分片</translation>
    </message>
    <message>
        <source>%L1 in %2</source>
        <translation>%2 中 %L1 个</translation>
    </message>
    <message>
        <source>Broadcast</source>
        <translation>广播表</translation>
    </message>
    <message>
        <source>%L1 single tables</source>
        <translation>%L1 张单表</translation>
    </message>
    <message>
        <source>Single</source>
        <translation>单表</translation>
    </message>
    <message>
        <source>Logical tables</source>
        <translation>逻辑表</translation>
    </message>
    <message>
        <source>Shards</source>
        <translation>分片</translation>
    </message>
    <message>
        <source>Read/write</source>
        <translation>读写分离</translation>
    </message>
    <message>
        <source>Storage units</source>
        <translation>存储单元</translation>
    </message>
</context>
<context>
    <name>Countersign::TopologyPicture</name>
    <message>
        <source>Topology</source>
        <translation>拓扑</translation>
    </message>
    <message>
        <source>%1 (%L2 more not drawn)</source>
        <translation>%1（另有 %L2 个未画出）</translation>
    </message>
</context>
<context>
    <name>Countersign::Welcome</name>
    <message>
        <source>Try the demo</source>
        <translation>试用演示</translation>
    </message>
    <message>
        <source>Send a sample request</source>
        <translation>发送示例请求</translation>
    </message>
    <message>
        <source>Add a database</source>
        <translation>添加数据库</translation>
    </message>
    <message>
        <source>Connect an agent</source>
        <translation>接入智能体</translation>
    </message>
    <message>
        <source>Welcome to Countersign</source>
        <translation>欢迎使用 Countersign</translation>
    </message>
    <message>
        <source>An agent proposes a database change, and it runs only once you have countersigned it. The demo is a small shop in SQLite, and needs nothing installed.</source>
        <translation>智能体提出数据库变更，经你会签后才会执行。演示是一个基于 SQLite 的小商店，无需安装任何东西。</translation>
    </message>
    <message>
        <source>No request is waiting</source>
        <translation>没有待审批的请求</translation>
    </message>
    <message>
        <source>Let a sample agent ask to raise some prices in the demo shop. Its request goes through the MCP server, like any other.</source>
        <translation>让示例智能体请求上调演示商店中部分商品的价格。它的请求和其他请求一样经过 MCP 服务。</translation>
    </message>
    <message>
        <source>When an agent asks for a change, it appears here with its impact, and waits for you.</source>
        <translation>智能体请求变更时，请求及其影响会显示在这里，等待你审批。</translation>
    </message>
    <message>
        <source>The demo cannot be opened</source>
        <translation>无法打开演示数据库</translation>
    </message>
</context>
<context>
    <name>Descriptors</name>
    <message>
        <source>Plan Revert</source>
        <translation>回退</translation>
    </message>
    <message>
        <source>Plans the way back from an applied plan. The result is a new plan, to preview and apply.</source>
        <translation>为已执行的计划规划回退。结果是一个新计划，需要预览和执行。</translation>
    </message>
    <message>
        <source>assisted_query_algorithm_properties</source>
        <translation>辅助查询算法属性</translation>
    </message>
    <message>
        <source>backfill</source>
        <translation>回填</translation>
    </message>
    <message>
        <source>Keeps encrypted rows readable.</source>
        <translation>让已加密的行保持可读。</translation>
    </message>
    <message>
        <source>execution_mode</source>
        <translation>执行方式</translation>
    </message>
    <message>
        <source>like_query_algorithm_properties</source>
        <translation>LIKE 查询算法属性</translation>
    </message>
    <message>
        <source>plan_id</source>
        <translation>计划编号</translation>
    </message>
    <message>
        <source>The applied plan, or a revert to continue.</source>
        <translation>已执行的计划，或要继续的回退计划。</translation>
    </message>
    <message>
        <source>primary_algorithm_properties</source>
        <translation>主算法属性</translation>
    </message>
    <message>
        <source>Keys that the Proxy no longer holds.</source>
        <translation>Proxy 不再保存的密钥。</translation>
    </message>
    <message>
        <source>Plan Mask Rule</source>
        <translation>脱敏规则</translation>
    </message>
    <message>
        <source>Plans masking a column in query results, or changing or dropping its mask. Other masked columns are kept.</source>
        <translation>对查询结果中的某一列脱敏，或修改、删除其脱敏规则。其他脱敏列保持不变。</translation>
    </message>
    <message>
        <source>algorithm_type</source>
        <translation>算法类型</translation>
    </message>
    <message>
        <source>Recommended when omitted.</source>
        <translation>留空则自动推荐。</translation>
    </message>
    <message>
        <source>column</source>
        <translation>列</translation>
    </message>
    <message>
        <source>database</source>
        <translation>数据库</translation>
    </message>
    <message>
        <source>delivery_mode</source>
        <translation>交付方式</translation>
    </message>
    <message>
        <source>natural_language_intent</source>
        <translation>意图描述</translation>
    </message>
    <message>
        <source>operation_type</source>
        <translation>操作类型</translation>
    </message>
    <message>
        <source>Continues a plan.</source>
        <translation>继续一个计划。</translation>
    </message>
    <message>
        <source>Such as {first-n: 3, last-m: 4}.</source>
        <translation>例如 {first-n: 3, last-m: 4}。</translation>
    </message>
    <message>
        <source>schema</source>
        <translation>模式</translation>
    </message>
    <message>
        <source>structured_intent_evidence</source>
        <translation>结构化意图</translation>
    </message>
    <message>
        <source>table</source>
        <translation>表</translation>
    </message>
    <message>
        <source>user_overrides</source>
        <translation>用户指定的值</translation>
    </message>
    <message>
        <source>Plan Broadcast Rule</source>
        <translation>广播规则</translation>
    </message>
    <message>
        <source>Plans keeping a full copy of small tables on every storage unit, or ending that.</source>
        <translation>在每个存储单元上保留小表的完整副本，或取消这一做法。</translation>
    </message>
    <message>
        <source>tables</source>
        <translation>表（多个）</translation>
    </message>
    <message>
        <source>Comma-separated.</source>
        <translation>用英文逗号分隔。</translation>
    </message>
    <message>
        <source>Plan Readwrite-Splitting Rule</source>
        <translation>读写分离规则</translation>
    </message>
    <message>
        <source>Plans sending writes to a primary and reads to its replicas. An alter keeps what is not restated.</source>
        <translation>把写入发往主库，把读取发往从库。修改时，未填写的项保持不变。</translation>
    </message>
    <message>
        <source>load_balancer_properties</source>
        <translation>负载均衡算法属性</translation>
    </message>
    <message>
        <source>WEIGHT takes a number per read unit.</source>
        <translation>WEIGHT 需要为每个读存储单元给出一个数字。</translation>
    </message>
    <message>
        <source>load_balancer_type</source>
        <translation>负载均衡算法类型</translation>
    </message>
    <message>
        <source>read_storage_units</source>
        <translation>读存储单元</translation>
    </message>
    <message>
        <source>rule</source>
        <translation>规则</translation>
    </message>
    <message>
        <source>transactional_read_query_strategy</source>
        <translation>事务内读请求策略</translation>
    </message>
    <message>
        <source>PRIMARY, FIXED or DYNAMIC.</source>
        <translation>PRIMARY、FIXED 或 DYNAMIC。</translation>
    </message>
    <message>
        <source>write_storage_unit</source>
        <translation>写存储单元</translation>
    </message>
    <message>
        <source>Plan Readwrite-Splitting Status</source>
        <translation>读写分离状态</translation>
    </message>
    <message>
        <source>Plans taking a read storage unit out of service, or back in. Needs a Proxy in Cluster mode.</source>
        <translation>停用或重新启用一个读存储单元。需要集群模式的 Proxy。</translation>
    </message>
    <message>
        <source>storage_unit</source>
        <translation>存储单元</translation>
    </message>
    <message>
        <source>target_status</source>
        <translation>目标状态</translation>
    </message>
    <message>
        <source>Plan Shadow Rule</source>
        <translation>影子库规则</translation>
    </message>
    <message>
        <source>Plans diverting a table&apos;s test traffic to a shadow storage unit. An alter adds or changes one table and keeps the others.</source>
        <translation>把一张表的测试流量导向影子存储单元。修改时只添加或更改一张表，其他表保持不变。</translation>
    </message>
    <message>
        <source>algorithm_properties</source>
        <translation>算法属性</translation>
    </message>
    <message>
        <source>SQL_HINT, VALUE_MATCH or REGEX_MATCH.</source>
        <translation>SQL_HINT、VALUE_MATCH 或 REGEX_MATCH。</translation>
    </message>
    <message>
        <source>shadow_storage_unit</source>
        <translation>影子存储单元</translation>
    </message>
    <message>
        <source>source_storage_unit</source>
        <translation>源存储单元</translation>
    </message>
    <message>
        <source>Plan Default Shadow Algorithm</source>
        <translation>默认影子算法</translation>
    </message>
    <message>
        <source>Plans the algorithm that diverts hinted statements on tables with no shadow rule.</source>
        <translation>对没有影子库规则的表，设定用于分流带 Hint 语句的算法。</translation>
    </message>
    <message>
        <source>Only SQL_HINT suits.</source>
        <translation>只能用 SQL_HINT。</translation>
    </message>
    <message>
        <source>Plan Shadow Algorithm Cleanup</source>
        <translation>清理影子算法</translation>
    </message>
    <message>
        <source>Plans dropping a shadow algorithm that nothing uses.</source>
        <translation>删除未被使用的影子算法。</translation>
    </message>
    <message>
        <source>algorithm_name</source>
        <translation>算法名称</translation>
    </message>
    <message>
        <source>Plan Sharding Table Rule</source>
        <translation>分片表规则</translation>
    </message>
    <message>
        <source>Plans how a table is sharded; no rows move. Give storage_units with MOD, HASH_MOD or a range algorithm, or data_nodes with strategies such as INLINE. database_* choose the storage unit. An alter keeps what is not restated.</source>
        <translation>设定一张表如何分片，不会迁移任何行。可填写存储单元并选用 MOD、HASH_MOD 或范围算法，也可填写数据节点并选用 INLINE 等策略。“分库”各项决定存储单元。修改时，未填写的项保持不变。</translation>
    </message>
    <message>
        <source>allow_hint_disable</source>
        <translation>允许用 Hint 禁用审计</translation>
    </message>
    <message>
        <source>auditors</source>
        <translation>审计器</translation>
    </message>
    <message>
        <source>Auditor types, or none.</source>
        <translation>审计器类型，或 none。</translation>
    </message>
    <message>
        <source>data_nodes</source>
        <translation>数据节点</translation>
    </message>
    <message>
        <source>Such as ds${0..1}.t_${0..3}</source>
        <translation>例如 ds${0..1}.t_${0..3}</translation>
    </message>
    <message>
        <source>database_algorithm_properties</source>
        <translation>分库算法属性</translation>
    </message>
    <message>
        <source>database_algorithm_type</source>
        <translation>分库算法类型</translation>
    </message>
    <message>
        <source>database_column</source>
        <translation>分库列</translation>
    </message>
    <message>
        <source>database_sharding_columns</source>
        <translation>分库列（多个）</translation>
    </message>
    <message>
        <source>database_strategy_type</source>
        <translation>分库策略类型</translation>
    </message>
    <message>
        <source>key_generate_column</source>
        <translation>生成主键的列</translation>
    </message>
    <message>
        <source>key_generator</source>
        <translation>主键生成器</translation>
    </message>
    <message>
        <source>A named generator.</source>
        <translation>已命名的生成器。</translation>
    </message>
    <message>
        <source>key_generator_properties</source>
        <translation>主键生成器属性</translation>
    </message>
    <message>
        <source>key_generator_type</source>
        <translation>主键生成器类型</translation>
    </message>
    <message>
        <source>sharding_columns</source>
        <translation>分片列（多个）</translation>
    </message>
    <message>
        <source>For complex.</source>
        <translation>用于 complex 策略。</translation>
    </message>
    <message>
        <source>storage_units</source>
        <translation>存储单元（多个）</translation>
    </message>
    <message>
        <source>strategy_type</source>
        <translation>策略类型</translation>
    </message>
    <message>
        <source>Plan Sharding Table Reference Rule</source>
        <translation>分片绑定表规则</translation>
    </message>
    <message>
        <source>Plans binding tables that are sharded alike, so that their joins stay within a shard.</source>
        <translation>绑定分片方式相同的表，使它们的关联查询不跨分片。</translation>
    </message>
    <message>
        <source>reference_tables</source>
        <translation>绑定表</translation>
    </message>
    <message>
        <source>Plan Sharding Default Strategy</source>
        <translation>分片默认策略</translation>
    </message>
    <message>
        <source>Plans the strategy for data_nodes table rules that have none of their own.</source>
        <translation>为使用数据节点且没有自己策略的表规则设定策略。</translation>
    </message>
    <message>
        <source>default_strategy_type</source>
        <translation>默认策略类型</translation>
    </message>
    <message>
        <source>Plan Sharding Key Generator</source>
        <translation>分片主键生成器</translation>
    </message>
    <message>
        <source>Plans a named key generator. Create and alter need Proxy 5.5.4.</source>
        <translation>设定一个命名的主键生成器。创建和修改需要 Proxy 5.5.4。</translation>
    </message>
    <message>
        <source>Alias of key_generator_type.</source>
        <translation>与“主键生成器类型”相同。</translation>
    </message>
    <message>
        <source>SNOWFLAKE or UUID.</source>
        <translation>SNOWFLAKE 或 UUID。</translation>
    </message>
    <message>
        <source>Plan Sharding Key Generate Strategy</source>
        <translation>分片主键生成策略</translation>
    </message>
    <message>
        <source>Plans generating keys for a table and column, or for a sequence. Needs Proxy 5.5.4.</source>
        <translation>为某张表的某一列，或为一个序列生成主键。需要 Proxy 5.5.4。</translation>
    </message>
    <message>
        <source>key_generate_strategy</source>
        <translation>主键生成策略</translation>
    </message>
    <message>
        <source>sequence</source>
        <translation>序列</translation>
    </message>
    <message>
        <source>Plan Sharding Rule Component Cleanup</source>
        <translation>清理分片规则组件</translation>
    </message>
    <message>
        <source>Plans dropping a sharding algorithm, key generator or auditor that nothing uses.</source>
        <translation>删除未被使用的分片算法、主键生成器或审计器。</translation>
    </message>
    <message>
        <source>component_name</source>
        <translation>组件名称</translation>
    </message>
    <message>
        <source>component_type</source>
        <translation>组件类型</translation>
    </message>
    <message>
        <source>Plan Encrypt Rule</source>
        <translation>加密规则</translation>
    </message>
    <message>
        <source>Plans to encrypt one column, change its key or drop its rule, with derived columns and an index. Existing rows become unreadable unless backfill is true. An alter keeps what is not restated.</source>
        <translation>加密一列、更换其密钥或删除其规则，包括派生列和索引。若不回填，现有的行将无法读取。修改时，未填写的项保持不变。</translation>
    </message>
    <message>
        <source>allow_index_ddl</source>
        <translation>允许创建索引</translation>
    </message>
    <message>
        <source>assisted_query_algorithm_type</source>
        <translation>辅助查询算法类型</translation>
    </message>
    <message>
        <source>assisted_query_column_name</source>
        <translation>辅助查询列名</translation>
    </message>
    <message>
        <source>Encrypts, re-encrypts or decrypts the existing rows.</source>
        <translation>加密、重新加密或解密现有的行。</translation>
    </message>
    <message>
        <source>cipher_column_name</source>
        <translation>密文列名</translation>
    </message>
    <message>
        <source>like_query_algorithm_type</source>
        <translation>LIKE 查询算法类型</translation>
    </message>
    <message>
        <source>like_query_column_name</source>
        <translation>LIKE 查询列名</translation>
    </message>
    <message>
        <source>AES needs aes-key-value; give ${NAME} for a configured secret.</source>
        <translation>AES 需要 aes-key-value；用 ${NAME} 引用已配置的密钥。</translation>
    </message>
    <message>
        <source>requires_decrypt</source>
        <translation>需要解密</translation>
    </message>
    <message>
        <source>requires_equality_filter</source>
        <translation>需要等值查询</translation>
    </message>
    <message>
        <source>requires_like_query</source>
        <translation>需要 LIKE 查询</translation>
    </message>
    <message>
        <source>Mask Rules</source>
        <translation>脱敏规则</translation>
    </message>
    <message>
        <source>Mask Table Rule</source>
        <translation>表的脱敏规则</translation>
    </message>
    <message>
        <source>Broadcast Rules</source>
        <translation>广播规则</translation>
    </message>
    <message>
        <source>Readwrite Splitting Rules</source>
        <translation>读写分离规则</translation>
    </message>
    <message>
        <source>Readwrite Splitting Status</source>
        <translation>读写分离状态</translation>
    </message>
    <message>
        <source>Shadow Rules</source>
        <translation>影子库规则</translation>
    </message>
    <message>
        <source>Shadow Table Rules</source>
        <translation>影子表规则</translation>
    </message>
    <message>
        <source>Shadow Table Rule</source>
        <translation>表的影子库规则</translation>
    </message>
    <message>
        <source>Shadow Algorithms</source>
        <translation>影子算法</translation>
    </message>
    <message>
        <source>Default Shadow Algorithm</source>
        <translation>默认影子算法</translation>
    </message>
    <message>
        <source>Sharding Algorithms</source>
        <translation>分片算法</translation>
    </message>
    <message>
        <source>Sharding Table Rules</source>
        <translation>分片表规则</translation>
    </message>
    <message>
        <source>Sharding Table Rule</source>
        <translation>表的分片规则</translation>
    </message>
    <message>
        <source>Sharding Table Nodes</source>
        <translation>分片表节点</translation>
    </message>
    <message>
        <source>Sharding Table Node</source>
        <translation>表的分片节点</translation>
    </message>
    <message>
        <source>Sharding Table Reference Rules</source>
        <translation>绑定表规则</translation>
    </message>
    <message>
        <source>Sharding Default Strategy</source>
        <translation>默认分片策略</translation>
    </message>
    <message>
        <source>Sharding Key Generators</source>
        <translation>主键生成器</translation>
    </message>
    <message>
        <source>Sharding Key Generate Strategies</source>
        <translation>主键生成策略</translation>
    </message>
    <message>
        <source>Sharding Auditors</source>
        <translation>分片审计器</translation>
    </message>
    <message>
        <source>Unused Sharding Algorithms</source>
        <translation>未使用的分片算法</translation>
    </message>
    <message>
        <source>Unused Sharding Key Generators</source>
        <translation>未使用的主键生成器</translation>
    </message>
    <message>
        <source>Unused Sharding Auditors</source>
        <translation>未使用的分片审计器</translation>
    </message>
    <message>
        <source>Encrypt Rules</source>
        <translation>加密规则</translation>
    </message>
    <message>
        <source>Encrypt Table Rule</source>
        <translation>表的加密规则</translation>
    </message>
</context>
<context>
    <name>RuleFields</name>
    <message>
        <source>Actual data nodes</source>
        <translation>实际数据节点</translation>
    </message>
    <message>
        <source>Actual data sources</source>
        <translation>实际数据源</translation>
    </message>
    <message>
        <source>Algorithm properties</source>
        <translation>算法属性</translation>
    </message>
    <message>
        <source>Algorithm type</source>
        <translation>算法类型</translation>
    </message>
    <message>
        <source>Allow hint disable</source>
        <translation>允许用 Hint 禁用</translation>
    </message>
    <message>
        <source>Assisted query column</source>
        <translation>辅助查询列</translation>
    </message>
    <message>
        <source>Assisted query properties</source>
        <translation>辅助查询属性</translation>
    </message>
    <message>
        <source>Assisted query type</source>
        <translation>辅助查询算法</translation>
    </message>
    <message>
        <source>Auditor types</source>
        <translation>审计器类型</translation>
    </message>
    <message>
        <source>Broadcast table</source>
        <translation>广播表</translation>
    </message>
    <message>
        <source>Cipher column</source>
        <translation>密文列</translation>
    </message>
    <message>
        <source>Column</source>
        <translation>列</translation>
    </message>
    <message>
        <source>Database sharding algorithm properties</source>
        <translation>分库算法属性</translation>
    </message>
    <message>
        <source>Database sharding algorithm type</source>
        <translation>分库算法类型</translation>
    </message>
    <message>
        <source>Database sharding column</source>
        <translation>分库列</translation>
    </message>
    <message>
        <source>Database strategy type</source>
        <translation>分库策略类型</translation>
    </message>
    <message>
        <source>Encryptor properties</source>
        <translation>加密算法属性</translation>
    </message>
    <message>
        <source>Encryptor type</source>
        <translation>加密算法类型</translation>
    </message>
    <message>
        <source>Generator name</source>
        <translation>生成器名称</translation>
    </message>
    <message>
        <source>Generator properties</source>
        <translation>生成器属性</translation>
    </message>
    <message>
        <source>Generator type</source>
        <translation>生成器类型</translation>
    </message>
    <message>
        <source>Is default</source>
        <translation>是否默认</translation>
    </message>
    <message>
        <source>Key generate column</source>
        <translation>主键列</translation>
    </message>
    <message>
        <source>Key generator properties</source>
        <translation>主键生成器属性</translation>
    </message>
    <message>
        <source>Key generator type</source>
        <translation>主键生成器类型</translation>
    </message>
    <message>
        <source>Like query column</source>
        <translation>LIKE 查询列</translation>
    </message>
    <message>
        <source>Like query properties</source>
        <translation>LIKE 查询属性</translation>
    </message>
    <message>
        <source>Like query type</source>
        <translation>LIKE 查询算法</translation>
    </message>
    <message>
        <source>Load balancer properties</source>
        <translation>负载均衡属性</translation>
    </message>
    <message>
        <source>Load balancer type</source>
        <translation>负载均衡类型</translation>
    </message>
    <message>
        <source>Logic column</source>
        <translation>逻辑列</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>名称</translation>
    </message>
    <message>
        <source>Nodes</source>
        <translation>节点</translation>
    </message>
    <message>
        <source>Properties</source>
        <translation>属性</translation>
    </message>
    <message>
        <source>Read storage unit names</source>
        <translation>读存储单元</translation>
    </message>
    <message>
        <source>Rule name</source>
        <translation>规则名称</translation>
    </message>
    <message>
        <source>Sequence</source>
        <translation>序列</translation>
    </message>
    <message>
        <source>Shadow algorithm name</source>
        <translation>影子算法名称</translation>
    </message>
    <message>
        <source>Shadow name</source>
        <translation>影子存储单元</translation>
    </message>
    <message>
        <source>Shadow table</source>
        <translation>影子表</translation>
    </message>
    <message>
        <source>Sharding algorithm name</source>
        <translation>分片算法名称</translation>
    </message>
    <message>
        <source>Sharding algorithm properties</source>
        <translation>分片算法属性</translation>
    </message>
    <message>
        <source>Sharding algorithm type</source>
        <translation>分片算法类型</translation>
    </message>
    <message>
        <source>Sharding column</source>
        <translation>分片列</translation>
    </message>
    <message>
        <source>Sharding table reference</source>
        <translation>绑定表</translation>
    </message>
    <message>
        <source>Source name</source>
        <translation>源存储单元</translation>
    </message>
    <message>
        <source>Status</source>
        <translation>状态</translation>
    </message>
    <message>
        <source>Storage unit</source>
        <translation>存储单元</translation>
    </message>
    <message>
        <source>Table</source>
        <translation>表</translation>
    </message>
    <message>
        <source>Table sharding algorithm properties</source>
        <translation>分表算法属性</translation>
    </message>
    <message>
        <source>Table sharding algorithm type</source>
        <translation>分表算法类型</translation>
    </message>
    <message>
        <source>Table sharding column</source>
        <translation>分表列</translation>
    </message>
    <message>
        <source>Table strategy type</source>
        <translation>分表策略类型</translation>
    </message>
    <message>
        <source>Transactional read query strategy</source>
        <translation>事务内读策略</translation>
    </message>
    <message>
        <source>Type</source>
        <translation>类型</translation>
    </message>
    <message>
        <source>Write storage unit name</source>
        <translation>写存储单元</translation>
    </message>
</context>
</TS>
