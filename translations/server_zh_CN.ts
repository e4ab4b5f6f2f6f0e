<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN">
<context>
    <name>Server</name>
    <message>
        <source>No database is configured. Create %1, or pass --demo.</source>
        <translation>尚未配置数据库。请创建 %1，或传入 --demo。</translation>
    </message>
    <message>
        <source>%1 already has a database named %2.</source>
        <translation>%1 中已有名为 %2 的数据库。</translation>
    </message>
    <message>
        <source>Rename it, or leave out --demo.</source>
        <translation>请将其改名，或去掉 --demo。</translation>
    </message>
    <message>
        <source>%1 lists nothing under runtimeDatabases.</source>
        <translation>%1 的 runtimeDatabases 下没有任何内容。</translation>
    </message>
    <message>
        <source>%1 database</source>
        <translation>%L1 个数据库</translation>
    </message>
    <message>
        <source>%1 databases</source>
        <translation>%L1 个数据库</translation>
    </message>
    <message>
        <source>broadcast table</source>
        <translation>广播表</translation>
    </message>
    <message>
        <source>%1 is a sharded table, so it cannot be broadcast.</source>
        <translation>%1 是分片表，不能广播。</translation>
    </message>
    <message>
        <source>Drop its sharding rule first.</source>
        <translation>请先删除它的分片规则。</translation>
    </message>
    <message>
        <source>will be out of reach, unless the table is also loaded as a single table</source>
        <translation>将无法访问，除非该表同时作为单表加载</translation>
    </message>
    <message>
        <source>Which tables, comma-separated?</source>
        <translation>哪些表？用逗号分隔。</translation>
    </message>
    <message>
        <source>A broadcast rule cannot be altered. Create or drop it?</source>
        <translation>广播规则不能修改。要创建还是删除？</translation>
    </message>
    <message>
        <source>The broadcast rule of %1</source>
        <translation>%1 的广播规则</translation>
    </message>
    <message>
        <source>Broadcast %1</source>
        <translation>广播 &lt;%1?&gt;</translation>
    </message>
    <message>
        <source>Stop broadcasting %1</source>
        <translation>停止广播 &lt;%1?&gt;</translation>
    </message>
    <message>
        <source>Every storage unit keeps its copy, and the copies are no longer kept alike.</source>
        <translation>每个存储单元都保留自己的副本，但各副本不再保持一致。</translation>
    </message>
    <message>
        <source>Load one copy with LOAD SINGLE TABLE, and drop the others in storage.</source>
        <translation>请用 LOAD SINGLE TABLE 加载其中一份，并在存储中删除其余副本。</translation>
    </message>
    <message>
        <source>It must be a whole number.</source>
        <translation>必须是整数。</translation>
    </message>
    <message>
        <source>It must be a whole number, 0 or more.</source>
        <translation>必须是不小于 0 的整数。</translation>
    </message>
    <message>
        <source>It must be a whole number, 1 or more.</source>
        <translation>必须是不小于 1 的整数。</translation>
    </message>
    <message>
        <source>It must be one character.</source>
        <translation>必须是单个字符。</translation>
    </message>
    <message>
        <source>As requested.</source>
        <translation>按请求指定。</translation>
    </message>
    <message>
        <source>The Proxy has no algorithm %1. Which one instead?</source>
        <translation>Proxy 没有算法 %1。改用哪一个？</translation>
    </message>
    <message>
        <source>The rule uses it now.</source>
        <translation>规则目前正在使用它。</translation>
    </message>
    <message>
        <source>The usual choice.</source>
        <translation>常用的选择。</translation>
    </message>
    <message>
        <source>Which algorithm for %1?</source>
        <translation>%1 使用哪种算法？</translation>
    </message>
    <message>
        <source>%1 cannot be used. %2</source>
        <translation>%1 无法使用。&lt;%2?&gt;</translation>
    </message>
    <message>
        <source>%1 has no property %2.</source>
        <translation>%1 没有属性 %2。</translation>
    </message>
    <message>
        <source>Check its spelling. To take it out, plan again with it blank.</source>
        <translation>请检查拼写。若要去掉它，请将其留空后重新生成计划。</translation>
    </message>
    <message>
        <source>%1 needs %2. %3</source>
        <translation>%1 需要 %2。&lt;%3?&gt;</translation>
    </message>
    <message>
        <source>Drop the %1</source>
        <translation>删除&lt;%1&gt;</translation>
    </message>
    <message>
        <source>Alter the %1</source>
        <translation>修改&lt;%1&gt;</translation>
    </message>
    <message>
        <source>Create the %1</source>
        <translation>创建&lt;%1&gt;</translation>
    </message>
    <message>
        <source>Start a new plan, without the inputs that do not apply.</source>
        <translation>请新建计划，并去掉不适用的输入。</translation>
    </message>
    <message>
        <source>A %1 cannot be enabled or disabled.</source>
        <translation>&lt;%1&gt;不能启用或禁用。</translation>
    </message>
    <message>
        <source>Plan with operation_type create, alter or drop.</source>
        <translation>请将 operation_type 设为 create、alter 或 drop。</translation>
    </message>
    <message>
        <source>The %1</source>
        <translation>&lt;%1&gt;</translation>
    </message>
    <message>
        <source>A cleanup can only drop.</source>
        <translation>清理只能删除。</translation>
    </message>
    <message>
        <source>Plan again with operation_type drop.</source>
        <translation>请将 operation_type 设为 drop 后重新生成计划。</translation>
    </message>
    <message>
        <source>There is no %1 %2.</source>
        <translation>不存在&lt;%1&gt; %2。</translation>
    </message>
    <message>
        <source>Check the name against the feature&apos;s resources.</source>
        <translation>请对照该功能的资源核对名称。</translation>
    </message>
    <message>
        <source>%1 exclude each other.</source>
        <translation>&lt;%1,&gt; 不能同时使用。</translation>
    </message>
    <message>
        <source>%1 cannot be used with %2.</source>
        <translation>&lt;%1,&gt; 不能与&lt;%2?&gt;同时使用。</translation>
    </message>
    <message>
        <source>%1 is still used by %2.</source>
        <translation>&lt;%1?&gt; 仍被&lt;%2,&gt; 使用。</translation>
    </message>
    <message>
        <source>Change or drop what uses it first.</source>
        <translation>请先修改或删除使用它的对象。</translation>
    </message>
    <message>
        <source>The %1 cannot be brought back: DistSQL creates one only as part of a rule.</source>
        <translation>&lt;%1&gt; 无法恢复：DistSQL 只能随规则一起创建它。</translation>
    </message>
    <message>
        <source>Nothing used it. A rule that needs it can state it again: %1.</source>
        <translation>没有对象使用过它。需要它的规则可以重新声明：%1。</translation>
    </message>
    <message>
        <source>Make the Proxy forget what was removed</source>
        <translation>让 Proxy 清除已删除的内容</translation>
    </message>
    <message>
        <source>Which schema&apos;s %1 is meant?</source>
        <translation>指的是哪个模式下的 %1？</translation>
    </message>
    <message>
        <source>%1 exists already.</source>
        <translation>&lt;%1&gt; 已存在。</translation>
    </message>
    <message>
        <source>To change it, plan with operation_type alter, or drop it first.</source>
        <translation>若要更改，请将 operation_type 设为 alter，或先删除它。</translation>
    </message>
    <message>
        <source>%1 does not exist.</source>
        <translation>&lt;%1&gt; 不存在。</translation>
    </message>
    <message>
        <source>Check the name against the rules, or plan with operation_type create.</source>
        <translation>请对照规则核对名称，或将 operation_type 设为 create。</translation>
    </message>
    <message>
        <source>%1 needs ShardingSphere-Proxy %2 or later, and this one is %3.</source>
        <translation>&lt;%1&gt;需要 ShardingSphere-Proxy %2 或更高版本，当前为 %3。</translation>
    </message>
    <message>
        <source>Upgrade the Proxy.</source>
        <translation>请升级 Proxy。</translation>
    </message>
    <message>
        <source>%1 needs a Proxy in Cluster mode, and this one is Standalone.</source>
        <translation>&lt;%1&gt;需要集群模式的 Proxy，当前为单机模式。</translation>
    </message>
    <message>
        <source>Run the Proxy in Cluster mode.</source>
        <translation>请以集群模式运行 Proxy。</translation>
    </message>
    <message>
        <source>Which table?</source>
        <translation>哪张表？</translation>
    </message>
    <message>
        <source>Which column?</source>
        <translation>哪一列？</translation>
    </message>
    <message>
        <source>The Proxy has no logical table %1.</source>
        <translation>Proxy 没有逻辑表 %1。</translation>
    </message>
    <message>
        <source>Find its name and schema with database_gateway_search_metadata.</source>
        <translation>请用 database_gateway_search_metadata 查找它的名称和模式。</translation>
    </message>
    <message>
        <source>The table %1 has no column %2.</source>
        <translation>表 %1 没有列 %2。</translation>
    </message>
    <message>
        <source>Read the table&apos;s columns, and name one of them.</source>
        <translation>请查看该表的列，并指定其中一列。</translation>
    </message>
    <message>
        <source>Did you mean %1?</source>
        <translation>你是指 %1 吗？</translation>
    </message>
    <message>
        <source>The database has no table %1 yet.</source>
        <translation>数据库中还没有表 %1。</translation>
    </message>
    <message>
        <source>Check the spelling, or create the table through the Proxy after the rule.</source>
        <translation>请检查拼写，或在规则生效后通过 Proxy 建表。</translation>
    </message>
    <message>
        <source>Storage lacks %1, so statements that are routed there fail until the ddl step has run.</source>
        <translation>存储中缺少 &lt;%1?&gt;，在 ddl 步骤执行之前，路由到那里的语句都会失败。</translation>
    </message>
    <message>
        <source>Create the missing physical tables of %1</source>
        <translation>创建 %1 缺少的物理表</translation>
    </message>
    <message>
        <source>The new physical tables of %1 get its columns, keys and checks, but no other index and no foreign key.</source>
        <translation>%1 的新物理表会带有它的列、键和检查约束，但没有其他索引，也没有外键。</translation>
    </message>
    <message>
        <source>Add those in storage afterwards.</source>
        <translation>请随后在存储中补上。</translation>
    </message>
    <message>
        <source>Storage lacks %1, so statements that are routed there fail. Create them first, or run CREATE TABLE IF NOT EXISTS through the Proxy afterwards.</source>
        <translation>存储中缺少 &lt;%1?&gt;，路由到那里的语句会失败。请先创建它们，或随后通过 Proxy 执行 CREATE TABLE IF NOT EXISTS。</translation>
    </message>
    <message>
        <source>This plan cannot create the missing physical tables of %1. %2</source>
        <translation>此计划无法创建 %1 缺少的物理表。&lt;%2?&gt;</translation>
    </message>
    <message>
        <source>Create %1 with the table&apos;s own definition.</source>
        <translation>请按该表自身的定义创建 &lt;%1?&gt;。</translation>
    </message>
    <message>
        <source>may be missing from %1</source>
        <translation>可能不在 &lt;%1?&gt; 中</translation>
    </message>
    <message>
        <source>Reads of %1 that go to %2 will miss %3 of %4. No rule copies rows.</source>
        <translation>发往 &lt;%2?&gt; 的 %1 读请求将漏掉 %4 中的 &lt;%3&gt;。没有规则会复制行。</translation>
    </message>
    <message>
        <source>at least %1</source>
        <translation>至少 &lt;%1?&gt;</translation>
    </message>
    <message>
        <source>Every physical table of %1 exists</source>
        <translation>%1 的每张物理表都存在</translation>
    </message>
    <message>
        <source>Storage lacks %1.</source>
        <translation>存储中缺少 &lt;%1?&gt;。</translation>
    </message>
    <message>
        <source>Statements that are routed there fail.</source>
        <translation>路由到那里的语句会失败。</translation>
    </message>
    <message>
        <source>Run CREATE TABLE IF NOT EXISTS through the Proxy, with the table&apos;s definition.</source>
        <translation>请按该表的定义，通过 Proxy 执行 CREATE TABLE IF NOT EXISTS。</translation>
    </message>
    <message>
        <source>The Proxy does not route statements as planned, whatever its rules show.</source>
        <translation>无论规则显示什么，Proxy 都没有按计划路由语句。</translation>
    </message>
    <message>
        <source>Apply the plan if it has not run. Otherwise check the rules, or revert it.</source>
        <translation>若计划尚未执行，请应用它；否则请检查规则，或将其回退。</translation>
    </message>
    <message>
        <source>%1 row</source>
        <translation>%L1 行</translation>
    </message>
    <message>
        <source>%1 rows</source>
        <translation>%L1 行</translation>
    </message>
    <message>
        <source>%1 is not of the form storage_unit.table</source>
        <translation>%1 不符合“存储单元.表”的形式</translation>
    </message>
    <message>
        <source>The count of %1 was not a number.</source>
        <translation>%1 的计数结果不是数字。</translation>
    </message>
    <message>
        <source>%1 and %2 more</source>
        <translation>%1 及另外 %L2 个</translation>
    </message>
    <message>
        <source>Keep serving the tables</source>
        <translation>继续提供这些表</translation>
    </message>
    <message>
        <source>A storage unit or a rule is named %1 already.</source>
        <translation>已有存储单元或规则名为 %1。</translation>
    </message>
    <message>
        <source>Give the rule another name.</source>
        <translation>请为规则换一个名称。</translation>
    </message>
    <message>
        <source>the sharded table %1</source>
        <translation>分片表 %1</translation>
    </message>
    <message>
        <source>the broadcast table %1</source>
        <translation>广播表 %1</translation>
    </message>
    <message>
        <source>the rule %1</source>
        <translation>规则 %1</translation>
    </message>
    <message>
        <source>The rule %1</source>
        <translation>规则 %1</translation>
    </message>
    <message>
        <source>Create new tables on %1</source>
        <translation>在 %1 上创建新表</translation>
    </message>
    <message>
        <source>The Proxy will not load the tables of %1 again while an earlier storage unit has tables of the same names.</source>
        <translation>只要靠前的存储单元中有同名的表，Proxy 就不会重新加载 %1 的表。</translation>
    </message>
    <message>
        <source>Afterwards, unregister that unit or drop its copies, and load them with LOAD SINGLE TABLE.</source>
        <translation>随后请注销该存储单元或删除其中的副本，再用 LOAD SINGLE TABLE 加载。</translation>
    </message>
    <message>
        <source>The tables of %1 are out of reach between this plan&apos;s statements.</source>
        <translation>在此计划的各条语句之间，%1 的表无法访问。</translation>
    </message>
    <message>
        <source>It loads every table of that unit, even those that are not served now.</source>
        <translation>它会加载该存储单元的每张表，包括目前未提供的表。</translation>
    </message>
    <message>
        <source>Apply it while those tables are idle.</source>
        <translation>请在这些表空闲时应用。</translation>
    </message>
    <message>
        <source>the table is loaded again</source>
        <translation>重新加载该表</translation>
    </message>
    <message>
        <source>will be left on %1, which the Proxy then serves only as part of %2</source>
        <translation>将留在 %1 上，而 Proxy 此后只把它作为 %2 的一部分提供</translation>
    </message>
    <message>
        <source>at %1 cannot be read until %2</source>
        <translation>位于 %1，在&lt;%2&gt;之前无法读取</translation>
    </message>
    <message>
        <source>A name in DistSQL cannot hold a line break, or begin or end with white space.</source>
        <translation>DistSQL 中的名称不能含换行，也不能以空白开头或结尾。</translation>
    </message>
    <message>
        <source>Use another name.</source>
        <translation>请换一个名称。</translation>
    </message>
    <message>
        <source>The name in %1 cannot be used. %2</source>
        <translation>&lt;%1?&gt; 中的名称无法使用。&lt;%2?&gt;</translation>
    </message>
    <message>
        <source>The value of %1 cannot be used. %2</source>
        <translation>&lt;%1?&gt; 的值无法使用。&lt;%2?&gt;</translation>
    </message>
    <message>
        <source>a property&apos;s name</source>
        <translation>属性名</translation>
    </message>
    <message>
        <source>This resource needs ShardingSphere-Proxy %1 or later, and this one is %2.</source>
        <translation>此资源需要 ShardingSphere-Proxy %1 或更高版本，当前为 %2。</translation>
    </message>
    <message>
        <source>See this plugin&apos;s own documentation.</source>
        <translation>请参阅该插件自己的文档。</translation>
    </message>
    <message>
        <source>This is an estimate from part of the table.</source>
        <translation>这是根据表的一部分得出的估计值。</translation>
    </message>
    <message>
        <source>The query failed with the code %1.</source>
        <translation>查询失败，错误码为 %1。</translation>
    </message>
    <message>
        <source>%1 names %2, which is not a storage unit of this database.</source>
        <translation>%1 指定的 %2 不是此数据库的存储单元。</translation>
    </message>
    <message>
        <source>Register it on the Proxy first.</source>
        <translation>请先在 Proxy 上注册它。</translation>
    </message>
    <message>
        <source>Choose among %1.</source>
        <translation>请从 %1 中选择。</translation>
    </message>
    <message>
        <source>The storage unit %1 cannot be named in a hint.</source>
        <translation>存储单元 %1 无法在 Hint 中指定。</translation>
    </message>
    <message>
        <source>The Proxy&apos;s answer was not a number.</source>
        <translation>Proxy 的回答不是数字。</translation>
    </message>
    <message>
        <source>%1 of %2 %3.</source>
        <translation>%2 中有 &lt;%1&gt;&lt;%3&gt;。</translation>
    </message>
    <message>
        <source>An unknown number of rows of %1 %2. They could not be counted: %3</source>
        <translation>%1 中有数量未知的行&lt;%2&gt;。无法统计：&lt;%3?&gt;</translation>
    </message>
    <message>
        <source>%1 runs</source>
        <translation>%1 可以执行</translation>
    </message>
    <message>
        <source>Queries of this shape fail.</source>
        <translation>这类查询会失败。</translation>
    </message>
    <message>
        <source>Mend the rule, or revert the plan.</source>
        <translation>请修正规则，或回退该计划。</translation>
    </message>
    <message>
        <source>%1.%2 is visible</source>
        <translation>%1.%2 可见</translation>
    </message>
    <message>
        <source>The Proxy does not list it.</source>
        <translation>Proxy 没有列出它。</translation>
    </message>
    <message>
        <source>Clients cannot find the column.</source>
        <translation>客户端找不到该列。</translation>
    </message>
    <message>
        <source>Check that the table and its column are still in storage.</source>
        <translation>请确认该表及该列仍在存储中。</translation>
    </message>
    <message>
        <source>The Proxy gave no definition of the table.</source>
        <translation>Proxy 没有给出该表的定义。</translation>
    </message>
    <message>
        <source>The Proxy rewrites an encrypted table&apos;s definition.</source>
        <translation>Proxy 会改写加密表的定义。</translation>
    </message>
    <message>
        <source>Must the values be readable again?</source>
        <translation>这些值是否需要能够解密读取？</translation>
    </message>
    <message>
        <source>%1 cannot decrypt, and the Proxy refuses it as the primary algorithm. Use AES.</source>
        <translation>%1 不能解密，Proxy 不接受它作为主算法。请使用 AES。</translation>
    </message>
    <message>
        <source>Will queries filter this column with = or IN?</source>
        <translation>查询是否会用 = 或 IN 筛选此列？</translation>
    </message>
    <message>
        <source>%1 cannot answer equality queries. Use MD5.</source>
        <translation>%1 不支持等值查询。请使用 MD5。</translation>
    </message>
    <message>
        <source>Will queries filter this column with LIKE?</source>
        <translation>查询是否会用 LIKE 筛选此列？</translation>
    </message>
    <message>
        <source>%1 cannot answer LIKE queries. Name a plugin that can, or set requires_like_query to false.</source>
        <translation>%1 不支持 LIKE 查询。请指定支持它的插件，或将 requires_like_query 设为 false。</translation>
    </message>
    <message>
        <source>AES is the reversible algorithm that every Proxy has.</source>
        <translation>AES 是每个 Proxy 都具备的可逆算法。</translation>
    </message>
    <message>
        <source>MD5 gives a short digest, which an index can hold.</source>
        <translation>MD5 的摘要较短，可以放入索引。</translation>
    </message>
    <message>
        <source>Its name says that it is made for LIKE queries.</source>
        <translation>从名称看，它是为 LIKE 查询设计的。</translation>
    </message>
    <message>
        <source>This is a plugin: check what it can do, and that its output fits the column.</source>
        <translation>这是插件：请确认它的能力，以及它的输出能否放入该列。</translation>
    </message>
    <message>
        <source>Without a salt, short values can be guessed from their digests.</source>
        <translation>没有盐值时，可以根据摘要猜出较短的值。</translation>
    </message>
    <message>
        <source>No built-in algorithm can answer LIKE queries. Name an installed plugin that can, or set requires_like_query to false.</source>
        <translation>没有内置算法支持 LIKE 查询。请指定已安装且支持它的插件，或将 requires_like_query 设为 false。</translation>
    </message>
    <message>
        <source>%1_column_name is not a plain name, so %2 is used.</source>
        <translation>%1_column_name 不是普通名称，因此改用 %2。</translation>
    </message>
    <message>
        <source>Use only letters, digits and underscores.</source>
        <translation>请只使用字母、数字和下划线。</translation>
    </message>
    <message>
        <source>Encrypt %1</source>
        <translation>加密 %1</translation>
    </message>
    <message>
        <source>Decrypt %1</source>
        <translation>解密 %1</translation>
    </message>
    <message>
        <source>Drop the encrypt rule of %1</source>
        <translation>删除 %1 的加密规则</translation>
    </message>
    <message>
        <source>Change the encryption of %1</source>
        <translation>更改 %1 的加密方式</translation>
    </message>
    <message>
        <source>Abandon the backfill of %1</source>
        <translation>放弃 %1 的回填</translation>
    </message>
    <message>
        <source>Remove the helper columns of the interrupted backfill</source>
        <translation>移除被中断的回填留下的辅助列</translation>
    </message>
    <message>
        <source>This plan abandons an interrupted backfill of %1, whose derived columns stay in the table.</source>
        <translation>此计划将放弃 %1 被中断的回填，其派生列仍留在表中。</translation>
    </message>
    <message>
        <source>To continue it instead, plan its change again with backfill: true.</source>
        <translation>若要继续回填，请设置 backfill: true 并重新生成该变更的计划。</translation>
    </message>
    <message>
        <source>The name %1 is not available, so %2 is used.</source>
        <translation>名称 %1 不可用，因此改用 %2。</translation>
    </message>
    <message>
        <source>To choose another, give %1_column_name.</source>
        <translation>若要另选名称，请提供 %1_column_name。</translation>
    </message>
    <message>
        <source>The ciphertext of %1 stays as it is, so no row is copied.</source>
        <translation>%1 的密文保持不变，因此不会复制任何行。</translation>
    </message>
    <message>
        <source>If an earlier plan with no backfill made rows unreadable, revert it and plan it again with one.</source>
        <translation>如果此前未回填的计划导致行无法读取，请回退它，并带上回填重新生成计划。</translation>
    </message>
    <message>
        <source>Finish the backfill of %1.%2</source>
        <translation>完成 %1.%2 的回填</translation>
    </message>
    <message>
        <source>The Proxy would store the algorithms of %1.%2 and %3 under one name, so that one key replaces the other.</source>
        <translation>Proxy 会用同一个名称保存 %1.%2 和 %3 的算法，导致一个密钥覆盖另一个。</translation>
    </message>
    <message>
        <source>Rename one of the columns first.</source>
        <translation>请先重命名其中一列。</translation>
    </message>
    <message>
        <source>Cipher column</source>
        <translation>密文列</translation>
    </message>
    <message>
        <source>Equality column</source>
        <translation>等值查询列</translation>
    </message>
    <message>
        <source>LIKE column</source>
        <translation>LIKE 查询列</translation>
    </message>
    <message>
        <source>The key, or ${NAME} for a configured secret.</source>
        <translation>密钥，或用 ${NAME} 引用已配置的密钥。</translation>
    </message>
    <message>
        <source>The digest that turns the key into AES key bytes.</source>
        <translation>把密钥转换为 AES 密钥字节所用的摘要算法。</translation>
    </message>
    <message>
        <source>Reversible. Needs aes-key-value.</source>
        <translation>可逆。需要 aes-key-value。</translation>
    </message>
    <message>
        <source>Added to each value, so that its digest cannot be looked up.</source>
        <translation>附加到每个值上，使其摘要无法被反查。</translation>
    </message>
    <message>
        <source>A one-way digest, for the assisted query column only. Give it a salt.</source>
        <translation>单向摘要，仅用于辅助查询列。请为它设置盐值。</translation>
    </message>
    <message>
        <source>will have %1 encrypted, and stay readable</source>
        <translation>的 %1 将被加密，并保持可读</translation>
    </message>
    <message>
        <source>will read NULL in %1 unless the plan has backfill: true</source>
        <translation>的 %1 将读出 NULL，除非计划设置了 backfill: true</translation>
    </message>
    <message>
        <source>The ddl step mends this by letting it take NULL.</source>
        <translation>ddl 步骤会允许它为 NULL，从而解决此问题。</translation>
    </message>
    <message>
        <source>The plan cannot mend this: first let it take NULL in each physical table.</source>
        <translation>计划无法解决此问题：请先在每张物理表中允许它为 NULL。</translation>
    </message>
    <message>
        <source>%1 is NOT NULL and will no longer be written, which makes inserts fail. %2</source>
        <translation>%1 为 NOT NULL 且今后不再写入，这会导致插入失败。&lt;%2?&gt;</translation>
    </message>
    <message>
        <source>will have %1 encrypted anew, and stay readable</source>
        <translation>的 %1 将被重新加密，并保持可读</translation>
    </message>
    <message>
        <source>hold %1 under one rule or the other; those written since the change will be unreadable</source>
        <translation>的 %1 按新旧两种规则之一保存；变更之后写入的行将无法读取</translation>
    </message>
    <message>
        <source>will be unreadable in %1 unless the plan has backfill: true</source>
        <translation>的 %1 将无法读取，除非计划设置了 backfill: true</translation>
    </message>
    <message>
        <source>will be missed by searches on %1 unless the plan has backfill: true</source>
        <translation>将无法按 %1 搜索到，除非计划设置了 backfill: true</translation>
    </message>
    <message>
        <source>will get a digest of %1 that has no salt</source>
        <translation>将得到 %1 的无盐摘要</translation>
    </message>
    <message>
        <source>will get a LIKE column, which shows patterns of %1</source>
        <translation>将得到 LIKE 查询列，它会暴露 %1 的模式</translation>
    </message>
    <message>
        <source>will read NULL, or an old plaintext, in %1 unless the plan has backfill: true</source>
        <translation>的 %1 将读出 NULL 或旧的明文，除非计划设置了 backfill: true</translation>
    </message>
    <message>
        <source>will no longer be protected in %1, nor will later writes</source>
        <translation>的 %1 将不再受保护，今后写入的值也一样</translation>
    </message>
    <message>
        <source>read NULL in %1 now, and will lose the plaintext that storage still has</source>
        <translation>的 %1 目前读出 NULL，并将失去存储中尚存的明文</translation>
    </message>
    <message>
        <source>the unique index %1</source>
        <translation>唯一索引 %1</translation>
    </message>
    <message>
        <source>the foreign key %1</source>
        <translation>外键 %1</translation>
    </message>
    <message>
        <source>its default</source>
        <translation>它的默认值</translation>
    </message>
    <message>
        <source>the way it is generated</source>
        <translation>它的生成方式</translation>
    </message>
    <message>
        <source>Once %1 is encrypted, these no longer apply to new values: %2.</source>
        <translation>%1 加密后，以下各项不再适用于新值：&lt;%2,&gt;。</translation>
    </message>
    <message>
        <source>Enforce them in the application. A unique index also works on the equality column.</source>
        <translation>请在应用中保证这些约束。唯一索引也可以建在等值查询列上。</translation>
    </message>
    <message>
        <source>%1 is of type %2, but the Proxy encrypts text and gives back text.</source>
        <translation>%1 的类型是 %2，但 Proxy 加密的是文本，返回的也是文本。</translation>
    </message>
    <message>
        <source>Check that the application can read it so. Ranges and sorting will not work on it.</source>
        <translation>请确认应用能够这样读取。范围查询和排序对它将不起作用。</translation>
    </message>
    <message>
        <source>These columns stay in %1 with their contents and indexes, unused: %2.</source>
        <translation>以下列连同其内容和索引仍留在 %1 中，但不再使用：%2。</translation>
    </message>
    <message>
        <source>Drop them once you are sure that you will not go back.</source>
        <translation>确定不会回退之后再删除它们。</translation>
    </message>
    <message>
        <source>Dropping the rule does not decrypt the values of %1.</source>
        <translation>删除规则并不会解密 %1 的值。</translation>
    </message>
    <message>
        <source>Plan with backfill: true to restore them.</source>
        <translation>请设置 backfill: true 来恢复它们。</translation>
    </message>
    <message>
        <source>Reads of %1 can fail during the switch, since the Proxy changes its key a moment before its column.</source>
        <translation>切换期间读取 %1 可能失败，因为 Proxy 更换密钥比更换列略早。</translation>
    </message>
    <message>
        <source>Leave rule_distsql out of approved_steps until a quiet moment.</source>
        <translation>在空闲时段之前，请不要把 rule_distsql 列入 approved_steps。</translation>
    </message>
    <message>
        <source>A backfill of %1 stopped after its switch, and must be finished first.</source>
        <translation>%1 的回填在切换之后中断，必须先完成。</translation>
    </message>
    <message>
        <source>Plan its change again with backfill: true, and apply that.</source>
        <translation>请设置 backfill: true 重新生成该变更的计划，并应用它。</translation>
    </message>
    <message>
        <source>Decrypting a column named %1</source>
        <translation>解密名为 %1 的列</translation>
    </message>
    <message>
        <source>The encrypt rule of %1</source>
        <translation>%1 的加密规则</translation>
    </message>
    <message>
        <source>This plan only finished a backfill that another one began.</source>
        <translation>此计划只是完成了另一个计划开始的回填。</translation>
    </message>
    <message>
        <source>Plan the opposite change of %1, with backfill: true.</source>
        <translation>请设置 backfill: true，为 %1 生成相反变更的计划。</translation>
    </message>
    <message>
        <source>The plan took NOT NULL from %1, and this does not put it back.</source>
        <translation>原计划去掉了 %1 的 NOT NULL，此回退不会恢复它。</translation>
    </message>
    <message>
        <source>Add the constraint again once every row has a value.</source>
        <translation>请在每一行都有值之后重新添加该约束。</translation>
    </message>
    <message>
        <source>%1 has the columns %2.</source>
        <translation>%1 含有列 %2。</translation>
    </message>
    <message>
        <source>Storage cannot select them all.</source>
        <translation>存储无法查询到全部这些列。</translation>
    </message>
    <message>
        <source>Reads and writes of %1 fail under the rule.</source>
        <translation>在该规则下，%1 的读写会失败。</translation>
    </message>
    <message>
        <source>Apply the ddl step.</source>
        <translation>请应用 ddl 步骤。</translation>
    </message>
    <message>
        <source>No backfill of %1 is under way.</source>
        <translation>%1 没有正在进行的回填。</translation>
    </message>
    <message>
        <source>The helper column %1 exists.</source>
        <translation>辅助列 %1 仍然存在。</translation>
    </message>
    <message>
        <source>Some rows may not have been copied yet.</source>
        <translation>可能还有行尚未复制。</translation>
    </message>
    <message>
        <source>Apply the remaining steps, or plan the change again with backfill: true.</source>
        <translation>请应用剩余的步骤，或设置 backfill: true 重新生成该变更的计划。</translation>
    </message>
    <message>
        <source>Queries of %1 read the physical column %2.</source>
        <translation>对 %1 的查询读取物理列 %2。</translation>
    </message>
    <message>
        <source>They read another column.</source>
        <translation>它们读取的是另一列。</translation>
    </message>
    <message>
        <source>The plan is not in effect, whatever SHOW says.</source>
        <translation>无论 SHOW 显示什么，计划都没有生效。</translation>
    </message>
    <message>
        <source>Apply the plan. If it is applied, restart the Proxy, which has kept the old rule.</source>
        <translation>请应用该计划。若已应用，请重启 Proxy，因为它仍保留着旧规则。</translation>
    </message>
    <message>
        <source>an unknown number of rows</source>
        <translation>数量未知的行</translation>
    </message>
    <message>
        <source>The plaintext of %1 remains in storage in %2.</source>
        <translation>存储中仍有 &lt;%2&gt;保留着 %1 的明文。</translation>
    </message>
    <message>
        <source>Apply the clear_plaintext step, which a plan with backfill: true offers.</source>
        <translation>请应用 clear_plaintext 步骤；设置了 backfill: true 的计划会提供它。</translation>
    </message>
    <message>
        <source>The plaintext of %1 remains in storage in %2 where it reads NULL.</source>
        <translation>存储中仍有 &lt;%2&gt;保留着 %1 的明文，而这些行读出的是 NULL。</translation>
    </message>
    <message>
        <source>If these values were never encrypted, revert and plan again with backfill: true. If they were set to NULL on purpose, erase them in storage.</source>
        <translation>如果这些值从未加密，请回退并设置 backfill: true 重新生成计划。如果是有意置为 NULL，请在存储中清除它们。</translation>
    </message>
    <message>
        <source>The Proxy still applies an encrypt rule to %1.</source>
        <translation>Proxy 仍对 %1 应用加密规则。</translation>
    </message>
    <message>
        <source>Restart the Proxy, then apply the plan again.</source>
        <translation>请重启 Proxy，然后再次应用该计划。</translation>
    </message>
    <message>
        <source>The type of %1 could not be read, so %2 is a %3.</source>
        <translation>无法读取 %1 的类型，因此 %2 采用 %3。</translation>
    </message>
    <message>
        <source>Check that this holds the longest value once it is encrypted.</source>
        <translation>请确认它能容纳加密后最长的值。</translation>
    </message>
    <message>
        <source>Storage does not list the column.</source>
        <translation>存储没有列出该列。</translation>
    </message>
    <message>
        <source>Add the derived columns</source>
        <translation>添加派生列</translation>
    </message>
    <message>
        <source>Let %1 take NULL</source>
        <translation>允许 &lt;%1,&gt; 为 NULL</translation>
    </message>
    <message>
        <source>Index the equality column</source>
        <translation>为等值查询列建立索引</translation>
    </message>
    <message>
        <source>Equality queries on %1 are answered from this column.</source>
        <translation>对 %1 的等值查询由此列回答。</translation>
    </message>
    <message>
        <source>The Proxy&apos;s route for %1 names no table.</source>
        <translation>Proxy 为 %1 给出的路由没有指明表。</translation>
    </message>
    <message>
        <source>The Proxy routes %1 to no storage unit.</source>
        <translation>Proxy 没有把 %1 路由到任何存储单元。</translation>
    </message>
    <message>
        <source>Storage lists no columns for %1.</source>
        <translation>存储没有列出 %1 的任何列。</translation>
    </message>
    <message>
        <source>Create the physical table, or let the storage unit&apos;s account see it.</source>
        <translation>请创建该物理表，或让存储单元的账号能看到它。</translation>
    </message>
    <message>
        <source>Plan without backfill, and move the values yourself.</source>
        <translation>请生成不带回填的计划，并自行迁移这些值。</translation>
    </message>
    <message>
        <source>%1 is part of the primary key or the sharding key, by which rows are found.</source>
        <translation>%1 是主键或分片键的一部分，而行要靠它来定位。</translation>
    </message>
    <message>
        <source>Rows cannot be found again by the key column %1, given its type.</source>
        <translation>由于键列 %1 的类型，无法靠它重新定位行。</translation>
    </message>
    <message>
        <source>%1 has a mask rule, so the backfill would read masked values.</source>
        <translation>%1 有脱敏规则，回填读到的将是脱敏后的值。</translation>
    </message>
    <message>
        <source>Drop the mask rule for the time of the backfill.</source>
        <translation>请在回填期间删除该脱敏规则。</translation>
    </message>
    <message>
        <source>Add the backfill&apos;s helper columns</source>
        <translation>添加回填的辅助列</translation>
    </message>
    <message>
        <source>Wait out the writes that began before the switch</source>
        <translation>等待切换前开始的写入结束</translation>
    </message>
    <message>
        <source>Copy the last writes from before the switch</source>
        <translation>复制切换前最后的写入</translation>
    </message>
    <message>
        <source>Remove the old rule</source>
        <translation>移除旧规则</translation>
    </message>
    <message>
        <source>Remove the backfill&apos;s helper columns</source>
        <translation>移除回填的辅助列</translation>
    </message>
    <message>
        <source>%1 has no primary key, and a backfill works through it in key order.</source>
        <translation>%1 没有主键，而回填要按主键顺序处理。</translation>
    </message>
    <message>
        <source>Add a primary key, or plan without backfill.</source>
        <translation>请添加主键，或生成不带回填的计划。</translation>
    </message>
    <message>
        <source>%1 is binary, and the Proxy encrypts text only.</source>
        <translation>%1 是二进制列，而 Proxy 只能加密文本。</translation>
    </message>
    <message>
        <source>Convert the column to text first.</source>
        <translation>请先把该列转换为文本。</translation>
    </message>
    <message>
        <source>Storage has no plain column %1 to take the values.</source>
        <translation>存储中没有可接收这些值的明文列 %1。</translation>
    </message>
    <message>
        <source>Add that column to each physical table, then plan again.</source>
        <translation>请在每张物理表中添加该列，然后重新生成计划。</translation>
    </message>
    <message>
        <source>Stage the new rule under a helper name</source>
        <translation>以辅助名称预置新规则</translation>
    </message>
    <message>
        <source>Copy and compare every row</source>
        <translation>复制并比对每一行</translation>
    </message>
    <message>
        <source>Switch the column over</source>
        <translation>切换该列</translation>
    </message>
    <message>
        <source>Erase the plaintext left in storage</source>
        <translation>清除存储中残留的明文</translation>
    </message>
    <message>
        <source>will lose the plaintext copy, and be readable only with the key</source>
        <translation>将失去明文副本，此后只能凭密钥读取</translation>
    </message>
    <message>
        <source>The Proxy no longer keeps %1.%2 in %3.</source>
        <translation>Proxy 已不再把 %1.%2 保存在 %3 中。</translation>
    </message>
    <message>
        <source>Plan the change again: it goes on from where the table is now.</source>
        <translation>请重新生成该变更的计划：它会从表的当前状态继续。</translation>
    </message>
    <message>
        <source>%1 has been given a mask rule since this was planned.</source>
        <translation>生成计划之后，%1 被加上了脱敏规则。</translation>
    </message>
    <message>
        <source>Drop the mask rule for the time of the backfill, and apply the plan again.</source>
        <translation>请在回填期间删除该脱敏规则，然后再次应用计划。</translation>
    </message>
    <message>
        <source>%1 is no longer routed as it was when this was planned.</source>
        <translation>%1 的路由已与生成计划时不同。</translation>
    </message>
    <message>
        <source>Erasing plaintext</source>
        <translation>正在清除明文</translation>
    </message>
    <message>
        <source>%1 holds rows that the Proxy does not find by their key.</source>
        <translation>%1 中有 Proxy 无法按键找到的行。</translation>
    </message>
    <message>
        <source>Move them to the shard that the sharding rule gives them, then apply the plan again.</source>
        <translation>请把它们移到分片规则指定的分片，然后再次应用计划。</translation>
    </message>
    <message>
        <source>Several shards of %1 hold rows with the same primary key, and the Proxy cannot write to just one of them.</source>
        <translation>%1 的多个分片中有主键相同的行，而 Proxy 无法只写入其中之一。</translation>
    </message>
    <message>
        <source>Make the keys unique, then apply the plan again.</source>
        <translation>请使主键唯一，然后再次应用计划。</translation>
    </message>
    <message>
        <source>Writing %1</source>
        <translation>写入 %1</translation>
    </message>
    <message>
        <source>Clearing %1</source>
        <translation>清除 %1</translation>
    </message>
    <message>
        <source>Committing a batch</source>
        <translation>提交批次</translation>
    </message>
    <message>
        <source>Reading a batch</source>
        <translation>读取批次</translation>
    </message>
    <message>
        <source>The backfill was stopped.</source>
        <translation>回填已停止。</translation>
    </message>
    <message>
        <source>Apply the plan again to continue.</source>
        <translation>再次应用该计划即可继续。</translation>
    </message>
    <message>
        <source>error %1</source>
        <translation>错误 %L1</translation>
    </message>
    <message>
        <source>%1 failed in %2 (%3). The database&apos;s message is withheld, since it can quote row values.</source>
        <translation>在 %2 中&lt;%1&gt; 失败（&lt;%3,&gt;）。数据库的消息可能引用行中的值，因此不予显示。</translation>
    </message>
    <message>
        <source>no answer</source>
        <translation>无应答</translation>
    </message>
    <message>
        <source>Look it up in the Proxy&apos;s log, mend the cause and apply the plan again: finished batches are kept.</source>
        <translation>请在 Proxy 的日志中查明原因，解决后再次应用计划：已完成的批次会保留。</translation>
    </message>
    <message>
        <source>Copying and comparing rows</source>
        <translation>正在复制并比对各行</translation>
    </message>
    <message>
        <source>Catching up, pass %1</source>
        <translation>正在追平，第 %L1 轮</translation>
    </message>
    <message>
        <source>Checking rows after the switch</source>
        <translation>正在检查切换后的行</translation>
    </message>
    <message>
        <source>A row of %1 decrypts under neither key.</source>
        <translation>%1 中有一行用新旧密钥都无法解密。</translation>
    </message>
    <message>
        <source>Write its value again through the Proxy, then apply the plan again.</source>
        <translation>请通过 Proxy 重新写入它的值，然后再次应用计划。</translation>
    </message>
    <message>
        <source>%1 holds a value that is not text, and the Proxy encrypts text only.</source>
        <translation>%1 中有非文本的值，而 Proxy 只能加密文本。</translation>
    </message>
    <message>
        <source>Convert the column to text, then plan again.</source>
        <translation>请把该列转换为文本，然后重新生成计划。</translation>
    </message>
    <message>
        <source>%1 of %2 did not read back from %3 exactly as written, so the batch was rolled back.</source>
        <translation>%2 中有 &lt;%1&gt;从 %3 读回的值与写入的不完全一致，因此该批次已回滚。</translation>
    </message>
    <message>
        <source>Check that the column&apos;s type, length and character set can hold every value, then apply the plan again.</source>
        <translation>请确认该列的类型、长度和字符集能容纳每个值，然后再次应用计划。</translation>
    </message>
    <message>
        <source>What stands for a hidden character.</source>
        <translation>用来代替被隐藏字符的字符。</translation>
    </message>
    <message>
        <source>How many characters at the start.</source>
        <translation>开头的字符数。</translation>
    </message>
    <message>
        <source>How many characters at the end.</source>
        <translation>结尾的字符数。</translation>
    </message>
    <message>
        <source>The first position, counted from 0.</source>
        <translation>起始位置，从 0 开始计。</translation>
    </message>
    <message>
        <source>The last position, included.</source>
        <translation>结束位置，含该位置。</translation>
    </message>
    <message>
        <source>The text to look for, such as @.</source>
        <translation>要查找的文本，例如 @。</translation>
    </message>
    <message>
        <source>Comma-separated replacements.</source>
        <translation>用逗号分隔的替换字符。</translation>
    </message>
    <message>
        <source>Added to each value before hashing.</source>
        <translation>在计算哈希之前附加到每个值上。</translation>
    </message>
    <message>
        <source>Shows both ends and hides the middle.</source>
        <translation>显示两端，隐藏中间。</translation>
    </message>
    <message>
        <source>Hides both ends and shows the middle.</source>
        <translation>隐藏两端，显示中间。</translation>
    </message>
    <message>
        <source>Shows one range of positions.</source>
        <translation>显示一段位置。</translation>
    </message>
    <message>
        <source>Hides one range of positions.</source>
        <translation>隐藏一段位置。</translation>
    </message>
    <message>
        <source>Hides what comes before special-chars.</source>
        <translation>隐藏 special-chars 之前的内容。</translation>
    </message>
    <message>
        <source>Hides what comes after special-chars.</source>
        <translation>隐藏 special-chars 之后的内容。</translation>
    </message>
    <message>
        <source>Replaces each character with a random one.</source>
        <translation>把每个字符替换为随机字符。</translation>
    </message>
    <message>
        <source>Shows a digest of the value.</source>
        <translation>显示值的摘要。</translation>
    </message>
    <message>
        <source>The mask hides nothing in %1 of the %2 values that were sampled.</source>
        <translation>在抽样的 %2 个值中，有 %1 个没有被脱敏隐藏任何内容。</translation>
    </message>
    <message>
        <source>Choose properties that suit these values, or an algorithm that hides any value.</source>
        <translation>请选择适合这些值的属性，或选择能隐藏任何值的算法。</translation>
    </message>
    <message>
        <source>%1 is read in clear</source>
        <translation>%1 以明文读出</translation>
    </message>
    <message>
        <source>%1 is masked by %2</source>
        <translation>%1 由 %2 脱敏</translation>
    </message>
    <message>
        <source>%1, as before the plan</source>
        <translation>&lt;%1&gt;，与应用计划之前相同</translation>
    </message>
    <message>
        <source>Queries do not follow the planned rule.</source>
        <translation>查询没有遵循计划中的规则。</translation>
    </message>
    <message>
        <source>If the plan has been applied, restart the Proxy and validate again.</source>
        <translation>若计划已应用，请重启 Proxy 后再次验证。</translation>
    </message>
    <message>
        <source>will show %1 in clear</source>
        <translation>将以明文显示 %1</translation>
    </message>
    <message>
        <source>may show characters of %1 that are hidden now</source>
        <translation>可能显示 %1 中目前被隐藏的字符</translation>
    </message>
    <message>
        <source>It hides a fixed range of positions.</source>
        <translation>它隐藏固定的一段位置。</translation>
    </message>
    <message>
        <source>It keeps both ends, whatever the value&apos;s length.</source>
        <translation>无论值多长，它都保留两端。</translation>
    </message>
    <message>
        <source>to-y cannot be less than from-x.</source>
        <translation>to-y 不能小于 from-x。</translation>
    </message>
    <message>
        <source>The Proxy would give %1 this mask too, since it stores both under one name.</source>
        <translation>Proxy 用同一个名称保存两者，因此也会把此脱敏应用到 %1。</translation>
    </message>
    <message>
        <source>Choose another algorithm, or the same properties as that column.</source>
        <translation>请选择其他算法，或使用与该列相同的属性。</translation>
    </message>
    <message>
        <source>Mask %1</source>
        <translation>对 %1 脱敏</translation>
    </message>
    <message>
        <source>Change the mask of %1</source>
        <translation>更改 %1 的脱敏方式</translation>
    </message>
    <message>
        <source>Unmask %1</source>
        <translation>取消 %1 的脱敏</translation>
    </message>
    <message>
        <source>%1 is of type %2, and a mask turns its values into text.</source>
        <translation>%1 的类型是 %2，而脱敏会把它的值变成文本。</translation>
    </message>
    <message>
        <source>Check that the clients that read this column can take text.</source>
        <translation>请确认读取此列的客户端能接受文本。</translation>
    </message>
    <message>
        <source>A mask rule for %1</source>
        <translation>%1 的脱敏规则</translation>
    </message>
    <message>
        <source>readwrite-splitting rule</source>
        <translation>读写分离规则</translation>
    </message>
    <message>
        <source>The rule %1 already uses %2 in the same role.</source>
        <translation>规则 %1 已在相同角色中使用 %2。</translation>
    </message>
    <message>
        <source>Choose other storage units, or alter that rule.</source>
        <translation>请选择其他存储单元，或修改那条规则。</translation>
    </message>
    <message>
        <source>Which storage unit takes the writes?</source>
        <translation>哪个存储单元接收写入？</translation>
    </message>
    <message>
        <source>Which of %1 are its replicas, comma-separated?</source>
        <translation>&lt;%1?&gt; 中哪些是它的副本？用逗号分隔。</translation>
    </message>
    <message>
        <source>Where do reads inside a transaction go: to the PRIMARY, to one FIXED replica, or to any (DYNAMIC)?</source>
        <translation>事务内的读请求发往何处：主库（PRIMARY）、固定的一个副本（FIXED），还是任意副本（DYNAMIC）？</translation>
    </message>
    <message>
        <source>The weight of %1 must be a number above 0.</source>
        <translation>%1 的权重必须是大于 0 的数。</translation>
    </message>
    <message>
        <source>%1 is not a read unit of this rule. Give its weight blank.</source>
        <translation>%1 不是此规则的读存储单元。请将它的权重留空。</translation>
    </message>
    <message>
        <source>The share of reads that %1 takes.</source>
        <translation>%1 承担的读请求份额。</translation>
    </message>
    <message>
        <source>WEIGHT needs a number.</source>
        <translation>WEIGHT 需要一个数值。</translation>
    </message>
    <message>
        <source>It is the one that takes properties.</source>
        <translation>只有它接受属性。</translation>
    </message>
    <message>
        <source>The Proxy uses it when the rule names no load balancer.</source>
        <translation>规则未指定负载均衡算法时，Proxy 会使用它。</translation>
    </message>
    <message>
        <source>Takes the read units in turn. No properties.</source>
        <translation>轮流使用各读存储单元。没有属性。</translation>
    </message>
    <message>
        <source>Picks a read unit at random. No properties.</source>
        <translation>随机选择一个读存储单元。没有属性。</translation>
    </message>
    <message>
        <source>One number for each read unit, under the unit&apos;s name.</source>
        <translation>每个读存储单元一个数值，以存储单元的名称为键。</translation>
    </message>
    <message>
        <source>What is the rule&apos;s name?</source>
        <translation>规则叫什么名称？</translation>
    </message>
    <message>
        <source>read unit</source>
        <translation>读存储单元</translation>
    </message>
    <message>
        <source>Enable or disable the storage unit?</source>
        <translation>启用还是禁用该存储单元？</translation>
    </message>
    <message>
        <source>Enabling or disabling a read unit</source>
        <translation>启用或禁用读存储单元</translation>
    </message>
    <message>
        <source>Which rule?</source>
        <translation>哪条规则？</translation>
    </message>
    <message>
        <source>Which of its read units?</source>
        <translation>它的哪个读存储单元？</translation>
    </message>
    <message>
        <source>There is no rule %1 with a read unit %2.</source>
        <translation>不存在含读存储单元 %2 的规则 %1。</translation>
    </message>
    <message>
        <source>Read the status resource, and name one of its rows.</source>
        <translation>请查看状态资源，并指定其中一行。</translation>
    </message>
    <message>
        <source>Enable the read unit %1 of %2</source>
        <translation>启用 %2 的读存储单元 %1</translation>
    </message>
    <message>
        <source>Disable the read unit %1 of %2</source>
        <translation>禁用 %2 的读存储单元 %1</translation>
    </message>
    <message>
        <source>%1 has that status already.</source>
        <translation>%1 已处于该状态。</translation>
    </message>
    <message>
        <source>Applying the plan changes nothing.</source>
        <translation>应用该计划不会改变任何内容。</translation>
    </message>
    <message>
        <source>%1 will have no enabled read unit. Its reads then fail; they do not go to the write unit.</source>
        <translation>%1 将没有已启用的读存储单元。它的读请求随后会失败，而不会转到写存储单元。</translation>
    </message>
    <message>
        <source>Enable another read unit first.</source>
        <translation>请先启用另一个读存储单元。</translation>
    </message>
    <message>
        <source>a read unit is enabled</source>
        <translation>启用某个读存储单元</translation>
    </message>
    <message>
        <source>the table %1</source>
        <translation>表 %1</translation>
    </message>
    <message>
        <source>the default</source>
        <translation>默认设置</translation>
    </message>
    <message>
        <source>The default shadow algorithm cannot be %1.</source>
        <translation>默认影子算法不能是 %1。</translation>
    </message>
    <message>
        <source>Use SQL_HINT, or give each table its algorithm in a shadow rule.</source>
        <translation>请使用 SQL_HINT，或在影子库规则中为每张表指定算法。</translation>
    </message>
    <message>
        <source>The Proxy takes no other as the default.</source>
        <translation>Proxy 不接受其他算法作为默认算法。</translation>
    </message>
    <message>
        <source>Hinted test traffic on tables that no rule lists will reach production.</source>
        <translation>对于未列入任何规则的表，带 Hint 的测试流量将进入生产库。</translation>
    </message>
    <message>
        <source>Stop the test traffic first.</source>
        <translation>请先停止测试流量。</translation>
    </message>
    <message>
        <source>Which unused algorithm?</source>
        <translation>哪个未使用的算法？</translation>
    </message>
    <message>
        <source>The algorithm %1</source>
        <translation>算法 %1</translation>
    </message>
    <message>
        <source>Which storage unit takes production traffic?</source>
        <translation>哪个存储单元接收生产流量？</translation>
    </message>
    <message>
        <source>Which storage unit takes test traffic?</source>
        <translation>哪个存储单元接收测试流量？</translation>
    </message>
    <message>
        <source>Test traffic would go to the production unit.</source>
        <translation>测试流量会发往生产存储单元。</translation>
    </message>
    <message>
        <source>Name two different storage units.</source>
        <translation>请指定两个不同的存储单元。</translation>
    </message>
    <message>
        <source>Which one kind of statement is diverted?</source>
        <translation>分流哪一种语句？</translation>
    </message>
    <message>
        <source>Which table&apos;s test traffic is diverted?</source>
        <translation>分流哪张表的测试流量？</translation>
    </message>
    <message>
        <source>It cannot mistake production traffic for a test.</source>
        <translation>它不会把生产流量误判为测试流量。</translation>
    </message>
    <message>
        <source>It takes the given properties.</source>
        <translation>它接受所给的属性。</translation>
    </message>
    <message>
        <source>This would take the table %1 out of the shadow rule %2.</source>
        <translation>这会把表 %1 移出影子库规则 %2。</translation>
    </message>
    <message>
        <source>Alter that rule, or drop it first.</source>
        <translation>请修改那条规则，或先删除它。</translation>
    </message>
    <message>
        <source>Set the default shadow algorithm aside</source>
        <translation>暂时移除默认影子算法</translation>
    </message>
    <message>
        <source>Put it back</source>
        <translation>将其恢复</translation>
    </message>
    <message>
        <source>Test traffic on %1 will reach production.</source>
        <translation>&lt;%1?&gt; 上的测试流量将进入生产库。</translation>
    </message>
    <message>
        <source>A table leaves a shadow rule only when the rule is dropped and created again. In between, the tables of %1 are out of reach.</source>
        <translation>只有删除并重建影子库规则，才能把表移出该规则。在此期间，%1 的表无法访问。</translation>
    </message>
    <message>
        <source>only the Proxy can work out this %1 algorithm</source>
        <translation>只有 Proxy 能计算这个 %1 算法</translation>
    </message>
    <message>
        <source>in production look like test traffic to %1: a statement that asks for them by that value will go to %2</source>
        <translation>生产数据在 %1 看来像是测试流量：按该值查询它们的语句将发往 %2</translation>
    </message>
    <message>
        <source>Storage lacks %1, so test traffic fails until it is created there.</source>
        <translation>存储中缺少 &lt;%1?&gt;，在那里建表之前，测试流量都会失败。</translation>
    </message>
    <message>
        <source>One of insert, update, delete and select.</source>
        <translation>insert、update、delete、select 之一。</translation>
    </message>
    <message>
        <source>The column that marks test traffic.</source>
        <translation>标记测试流量的列。</translation>
    </message>
    <message>
        <source>Diverts statements that carry the hint SHADOW=true. No properties.</source>
        <translation>分流带有 SHADOW=true Hint 的语句。没有属性。</translation>
    </message>
    <message>
        <source>The value that only test traffic has.</source>
        <translation>只有测试流量才有的值。</translation>
    </message>
    <message>
        <source>Diverts one kind of statement when a column has a given value.</source>
        <translation>当某列为给定值时，分流某一种语句。</translation>
    </message>
    <message>
        <source>A Java pattern that matches the whole of a test value.</source>
        <translation>与测试值整体匹配的 Java 正则表达式。</translation>
    </message>
    <message>
        <source>Diverts one kind of statement when a column matches a pattern.</source>
        <translation>当某列匹配某个模式时，分流某一种语句。</translation>
    </message>
    <message>
        <source>shadow rule</source>
        <translation>影子库规则</translation>
    </message>
    <message>
        <source>default shadow algorithm</source>
        <translation>默认影子算法</translation>
    </message>
    <message>
        <source>shadow algorithm</source>
        <translation>影子算法</translation>
    </message>
    <message>
        <source>Which kind of component?</source>
        <translation>哪一类组件？</translation>
    </message>
    <message>
        <source>What is its name?</source>
        <translation>它叫什么名称？</translation>
    </message>
    <message>
        <source>Does the strategy choose the storage unit (DATABASE) or the physical TABLE?</source>
        <translation>该策略用于选择存储单元（DATABASE）还是物理表（TABLE）？</translation>
    </message>
    <message>
        <source>chooses the shard</source>
        <translation>用于选择分片</translation>
    </message>
    <message>
        <source>only the Proxy can work out ${%1}</source>
        <translation>只有 Proxy 能计算 ${%1}</translation>
    </message>
    <message>
        <source>the expression gives more than %1 names</source>
        <translation>该表达式给出的名称超过 %1 个</translation>
    </message>
    <message>
        <source>only the Proxy can work out %1</source>
        <translation>只有 Proxy 能计算 %1</translation>
    </message>
    <message>
        <source>the hash of a negative or fractional key depends on the type that a client sends it as</source>
        <translation>负数或小数键的哈希值取决于客户端以何种类型发送它</translation>
    </message>
    <message>
        <source>a sequence</source>
        <translation>序列</translation>
    </message>
    <message>
        <source>Which table gets the keys? For a sequence, give `sequence` instead.</source>
        <translation>为哪张表生成主键？若是序列，请改为提供 `sequence`。</translation>
    </message>
    <message>
        <source>Which of its columns?</source>
        <translation>它的哪一列？</translation>
    </message>
    <message>
        <source>%1 has no sharding table rule yet, and gets no keys until it has.</source>
        <translation>%1 还没有分片表规则，在此之前不会生成主键。</translation>
    </message>
    <message>
        <source>Check the spelling, or plan its table rule.</source>
        <translation>请检查拼写，或为它生成表规则的计划。</translation>
    </message>
    <message>
        <source>%1 gets its keys from the strategy %2 already.</source>
        <translation>%1 已从策略 %2 获取主键。</translation>
    </message>
    <message>
        <source>Alter that strategy, or drop it first.</source>
        <translation>请修改那个策略，或先删除它。</translation>
    </message>
    <message>
        <source>What is the generator&apos;s name?</source>
        <translation>生成器叫什么名称？</translation>
    </message>
    <message>
        <source>A key generate strategy</source>
        <translation>主键生成策略</translation>
    </message>
    <message>
        <source>What is the strategy&apos;s name?</source>
        <translation>策略叫什么名称？</translation>
    </message>
    <message>
        <source>The key generator %1 stays.</source>
        <translation>主键生成器 %1 将保留。</translation>
    </message>
    <message>
        <source>Drop it with the component cleanup, if nothing else uses it.</source>
        <translation>若没有其他对象使用它，请用组件清理删除。</translation>
    </message>
    <message>
        <source>%1 keys do not fit its type, %2</source>
        <translation>%1 主键不适合它的类型 %2</translation>
    </message>
    <message>
        <source>it will no longer be generated, and cannot be NULL</source>
        <translation>它将不再自动生成，且不能为 NULL</translation>
    </message>
    <message>
        <source>Creating, altering or naming a key generator</source>
        <translation>创建、修改或引用主键生成器</translation>
    </message>
    <message>
        <source>a named key_generator</source>
        <translation>具名的 key_generator</translation>
    </message>
    <message>
        <source>There is no key generator %1.</source>
        <translation>不存在主键生成器 %1。</translation>
    </message>
    <message>
        <source>Plan it first with database_gateway_plan_sharding_key_generator.</source>
        <translation>请先用 database_gateway_plan_sharding_key_generator 为它生成计划。</translation>
    </message>
    <message>
        <source>Inserts that leave out %1 will fail: %2.</source>
        <translation>省略 %1 的插入将失败：&lt;%2&gt;。</translation>
    </message>
    <message>
        <source>the table has no column %1</source>
        <translation>该表没有列 %1</translation>
    </message>
    <message>
        <source>may lie where no query is routed</source>
        <translation>可能位于任何查询都路由不到的位置</translation>
    </message>
    <message>
        <source>will lie where no query for them is routed</source>
        <translation>将位于针对它们的查询路由不到的位置</translation>
    </message>
    <message>
        <source>A query without the sharding key still finds %1 of them.</source>
        <translation>不带分片键的查询仍能找到其中 %1 行。</translation>
    </message>
    <message>
        <source>No rule moves rows.</source>
        <translation>没有规则会迁移行。</translation>
    </message>
    <message>
        <source>No strategy chooses the storage unit, so inserts into %1 will fail.</source>
        <translation>没有策略用于选择存储单元，因此向 %1 插入将失败。</translation>
    </message>
    <message>
        <source>No strategy chooses between %1 and %2, so inserts into %3 will fail.</source>
        <translation>没有策略用于在 %1 和 %2 之间选择，因此向 %3 插入将失败。</translation>
    </message>
    <message>
        <source>Some keys, such as %1, are routed to no data node of %2, so their inserts will fail.</source>
        <translation>有些键（如 %1）路由不到 %2 的任何数据节点，因此它们的插入将失败。</translation>
    </message>
    <message>
        <source>their physical tables do not pair up</source>
        <translation>它们的物理表不能一一对应</translation>
    </message>
    <message>
        <source>their algorithms differ</source>
        <translation>它们的算法不同</translation>
    </message>
    <message>
        <source>Which two or more sharded tables, comma-separated?</source>
        <translation>哪两张或更多张分片表？用逗号分隔。</translation>
    </message>
    <message>
        <source>the reference rule %1</source>
        <translation>绑定表规则 %1</translation>
    </message>
    <message>
        <source>%1 is no longer sharded</source>
        <translation>%1 不再分片</translation>
    </message>
    <message>
        <source>The rule is in effect, whatever the Proxy&apos;s rules show.</source>
        <translation>无论 Proxy 的规则显示什么，该规则仍在生效。</translation>
    </message>
    <message>
        <source>Apply the plan if it has not run. Otherwise restart the Proxy.</source>
        <translation>若计划尚未执行，请应用它；否则请重启 Proxy。</translation>
    </message>
    <message>
        <source>only the Proxy can work out the %1 algorithm</source>
        <translation>只有 Proxy 能计算 %1 算法</translation>
    </message>
    <message>
        <source>%1 is not a whole number of 64 bits</source>
        <translation>&lt;%1?&gt; 不是 64 位整数</translation>
    </message>
    <message>
        <source>%1 is not positive</source>
        <translation>%1 不是正数</translation>
    </message>
    <message>
        <source>the rule has more than %1 shards</source>
        <translation>该规则的分片超过 %1 个</translation>
    </message>
    <message>
        <source>one of sharding-ranges</source>
        <translation>sharding-ranges 中的某一项</translation>
    </message>
    <message>
        <source>datetime-lower and datetime-upper do not make a period</source>
        <translation>datetime-lower 和 datetime-upper 构不成一个时间段</translation>
    </message>
    <message>
        <source>a key</source>
        <translation>某个键</translation>
    </message>
    <message>
        <source>under a hint strategy the application chooses the shard</source>
        <translation>在 Hint 策略下由应用选择分片</translation>
    </message>
    <message>
        <source>the rule names no data node</source>
        <translation>该规则没有指定数据节点</translation>
    </message>
    <message>
        <source>only the Proxy can route a key of type %1</source>
        <translation>只有 Proxy 能路由 %1 类型的键</translation>
    </message>
    <message>
        <source>The number of physical tables.</source>
        <translation>物理表的数量。</translation>
    </message>
    <message>
        <source>Gives a shard&apos;s name, such as t_${uid % 4}.</source>
        <translation>给出分片的名称，例如 t_${uid % 4}。</translation>
    </message>
    <message>
        <source>true sends a range query to every shard; otherwise it fails.</source>
        <translation>为 true 时范围查询发往每个分片；否则会失败。</translation>
    </message>
    <message>
        <source>Leading digits of the key to ignore.</source>
        <translation>忽略键开头的位数。</translation>
    </message>
    <message>
        <source>Trailing digits of the key to ignore.</source>
        <translation>忽略键末尾的位数。</translation>
    </message>
    <message>
        <source>true pads table suffixes with zeros.</source>
        <translation>为 true 时用零补齐表后缀。</translation>
    </message>
    <message>
        <source>With storage_units: the remainder of a whole-number key.</source>
        <translation>配合 storage_units：对整数键取余。</translation>
    </message>
    <message>
        <source>true hashes a number alike in any type (5.5.4).</source>
        <translation>为 true 时，任何类型的同一数值哈希结果相同（5.5.4）。</translation>
    </message>
    <message>
        <source>With storage_units: the remainder of the key&apos;s hash.</source>
        <translation>配合 storage_units：对键的哈希值取余。</translation>
    </message>
    <message>
        <source>Where the first full range begins.</source>
        <translation>第一个完整区间的起点。</translation>
    </message>
    <message>
        <source>Where the last one ends.</source>
        <translation>最后一个区间的终点。</translation>
    </message>
    <message>
        <source>The keys in each range.</source>
        <translation>每个区间的键数。</translation>
    </message>
    <message>
        <source>With storage_units: ranges of equal size.</source>
        <translation>配合 storage_units：大小相等的区间。</translation>
    </message>
    <message>
        <source>The first key of each range, comma-separated.</source>
        <translation>每个区间的第一个键，用逗号分隔。</translation>
    </message>
    <message>
        <source>With storage_units: ranges between given keys.</source>
        <translation>配合 storage_units：给定键之间的区间。</translation>
    </message>
    <message>
        <source>The start, as yyyy-MM-dd HH:mm:ss.</source>
        <translation>开始时间，格式为 yyyy-MM-dd HH:mm:ss。</translation>
    </message>
    <message>
        <source>The end, in the same form.</source>
        <translation>结束时间，格式相同。</translation>
    </message>
    <message>
        <source>The seconds that each shard covers.</source>
        <translation>每个分片覆盖的秒数。</translation>
    </message>
    <message>
        <source>With storage_units: periods of equal length.</source>
        <translation>配合 storage_units：等长的时间段。</translation>
    </message>
    <message>
        <source>For a standard strategy: an expression over the column.</source>
        <translation>用于标准策略：关于该列的表达式。</translation>
    </message>
    <message>
        <source>The form of the key, such as yyyy-MM-dd HH:mm:ss.</source>
        <translation>键的格式，例如 yyyy-MM-dd HH:mm:ss。</translation>
    </message>
    <message>
        <source>The start, in that form.</source>
        <translation>开始时间，采用该格式。</translation>
    </message>
    <message>
        <source>The form of a shard&apos;s suffix, such as yyyyMM.</source>
        <translation>分片后缀的格式，例如 yyyyMM。</translation>
    </message>
    <message>
        <source>The end; by default, now.</source>
        <translation>结束时间；默认为当前时间。</translation>
    </message>
    <message>
        <source>The units that each shard covers.</source>
        <translation>每个分片覆盖的单位数。</translation>
    </message>
    <message>
        <source>Such as DAYS or MONTHS.</source>
        <translation>例如 DAYS 或 MONTHS。</translation>
    </message>
    <message>
        <source>For a standard strategy: shards named after calendar periods.</source>
        <translation>用于标准策略：按日历周期命名的分片。</translation>
    </message>
    <message>
        <source>The columns that it needs, comma-separated.</source>
        <translation>它需要的列，用逗号分隔。</translation>
    </message>
    <message>
        <source>For a complex strategy: an expression over several columns.</source>
        <translation>用于复合策略：关于多列的表达式。</translation>
    </message>
    <message>
        <source>For a hint strategy: an expression over the hint&apos;s ${value}.</source>
        <translation>用于 Hint 策略：关于 Hint 的 ${value} 的表达式。</translation>
    </message>
    <message>
        <source>STANDARD, COMPLEX or HINT.</source>
        <translation>STANDARD、COMPLEX 或 HINT。</translation>
    </message>
    <message>
        <source>A class that is installed on the Proxy.</source>
        <translation>已安装在 Proxy 上的类。</translation>
    </message>
    <message>
        <source>For any strategy: your own Java class, which gets any further properties.</source>
        <translation>用于任何策略：你自己的 Java 类，其余属性都会传给它。</translation>
    </message>
    <message>
        <source>Tells Standalone Proxies apart; 0 to 1023.</source>
        <translation>用于区分各个单机 Proxy；0 到 1023。</translation>
    </message>
    <message>
        <source>Spreads keys over shards; one less than their number.</source>
        <translation>把主键分散到各分片；取分片数减一。</translation>
    </message>
    <message>
        <source>How far the clock may go back.</source>
        <translation>允许时钟回拨的幅度。</translation>
    </message>
    <message>
        <source>Rising 64-bit numbers.</source>
        <translation>递增的 64 位数字。</translation>
    </message>
    <message>
        <source>Random text of 32 characters. No properties.</source>
        <translation>32 个字符的随机文本。没有属性。</translation>
    </message>
    <message>
        <source>Define the key generator %1</source>
        <translation>定义主键生成器 %1</translation>
    </message>
    <message>
        <source>Have the Proxy notice the key column</source>
        <translation>让 Proxy 识别主键列</translation>
    </message>
    <message>
        <source>a default or a key strategy</source>
        <translation>默认策略或主键策略</translation>
    </message>
    <message>
        <source>The %1 %2</source>
        <translation>&lt;%1&gt; %2</translation>
    </message>
    <message>
        <source>%1 has no sharding table rule.</source>
        <translation>%1 没有分片表规则。</translation>
    </message>
    <message>
        <source>Plan its table rule first.</source>
        <translation>请先为它生成表规则的计划。</translation>
    </message>
    <message>
        <source>The reference rule %1 would make joins of %2 and %3 miss rows, since %4.</source>
        <translation>绑定表规则 %1 会使 %2 与 %3 的连接漏掉行，因为&lt;%4&gt;。</translation>
    </message>
    <message>
        <source>Bind only tables that are sharded alike. To reshard bound tables, drop that rule first.</source>
        <translation>只绑定分片方式相同的表。若要对已绑定的表重新分片，请先删除该规则。</translation>
    </message>
    <message>
        <source>sharding algorithm</source>
        <translation>分片算法</translation>
    </message>
    <message>
        <source>sharding auditor</source>
        <translation>分片审计器</translation>
    </message>
    <message>
        <source>sharding table rule</source>
        <translation>分片表规则</translation>
    </message>
    <message>
        <source>table reference rule</source>
        <translation>绑定表规则</translation>
    </message>
    <message>
        <source>default sharding strategy</source>
        <translation>默认分片策略</translation>
    </message>
    <message>
        <source>key generate strategy</source>
        <translation>主键生成策略</translation>
    </message>
    <message>
        <source>key generator</source>
        <translation>主键生成器</translation>
    </message>
    <message>
        <source>Which kind of strategy %1?</source>
        <translation>哪种策略&lt;%1&gt;？</translation>
    </message>
    <message>
        <source>a %1 strategy</source>
        <translation>%1 策略</translation>
    </message>
    <message>
        <source>Which column %1?</source>
        <translation>哪一列&lt;%1&gt;？</translation>
    </message>
    <message>
        <source>Which two or more columns, comma-separated?</source>
        <translation>哪两列或更多列？用逗号分隔。</translation>
    </message>
    <message>
        <source>Which algorithm %1?</source>
        <translation>哪种算法&lt;%1&gt;？</translation>
    </message>
    <message>
        <source>a rule with storage_units</source>
        <translation>带 storage_units 的规则</translation>
    </message>
    <message>
        <source>%1 does not suit %2. %3</source>
        <translation>%1 不适用于&lt;%2&gt;。&lt;%3?&gt;</translation>
    </message>
    <message>
        <source>Proxy %1 ignores a condition on a column named %2, and sends the query to every shard.</source>
        <translation>Proxy %1 会忽略名为 %2 的列上的条件，并把查询发往每个分片。</translation>
    </message>
    <message>
        <source>Shard by a column of another name, or upgrade the Proxy.</source>
        <translation>请改用其他名称的列分片，或升级 Proxy。</translation>
    </message>
    <message>
        <source>The expression must use the sharding column %1.</source>
        <translation>表达式必须使用分片列 %1。</translation>
    </message>
    <message>
        <source>storage_units, which shards by one column</source>
        <translation>按单列分片的 storage_units</translation>
    </message>
    <message>
        <source>the strategy none</source>
        <translation>none 策略</translation>
    </message>
    <message>
        <source>%1 could not be checked: %2. The Proxy runs it as Groovy code.</source>
        <translation>无法检查 %1：&lt;%2?&gt;。Proxy 会把它当作 Groovy 代码执行。</translation>
    </message>
    <message>
        <source>Read it as you would a program, before you approve.</source>
        <translation>批准之前，请像审查程序一样阅读它。</translation>
    </message>
    <message>
        <source>%1. Which data nodes instead?</source>
        <translation>&lt;%1&gt;。改用哪些数据节点？</translation>
    </message>
    <message>
        <source>Spell the storage units as the Proxy does: %1.</source>
        <translation>请按 Proxy 的写法拼写存储单元：&lt;%1?&gt;。</translation>
    </message>
    <message>
        <source>Which storage units?</source>
        <translation>哪些存储单元？</translation>
    </message>
    <message>
        <source>Over which of %1, comma-separated?</source>
        <translation>分布在 &lt;%1?&gt; 中的哪些上？用逗号分隔。</translation>
    </message>
    <message>
        <source>Which physical tables, such as ds${0..1}.t_${0..3}? To have the Proxy name them, give storage_units instead, from %1.</source>
        <translation>哪些物理表？例如 ds${0..1}.t_${0..3}。若要由 Proxy 命名，请改为提供 storage_units，从 &lt;%1?&gt; 中选择。</translation>
    </message>
    <message>
        <source>chooses the physical table</source>
        <translation>用于选择物理表</translation>
    </message>
    <message>
        <source>chooses the storage unit</source>
        <translation>用于选择存储单元</translation>
    </message>
    <message>
        <source>With no %1 strategy of its own, the table takes the default one.</source>
        <translation>该表没有自己的 %1 策略，将采用默认策略。</translation>
    </message>
    <message>
        <source>Give it a strategy, if the default does not suit.</source>
        <translation>若默认策略不合适，请为它指定策略。</translation>
    </message>
    <message>
        <source>Which auditors does allow_hint_disable apply to, such as %1?</source>
        <translation>allow_hint_disable 适用于哪些审计器？例如 %1。</translation>
    </message>
    <message>
        <source>The Proxy does not list its auditors, and only %1 is built in. Each is written without properties.</source>
        <translation>Proxy 不会列出它的审计器，且只有 %1 是内置的。每个审计器都不带属性写入。</translation>
    </message>
    <message>
        <source>Check that the others are installed.</source>
        <translation>请确认其余审计器已安装。</translation>
    </message>
    <message>
        <source>The Proxy will refuse statements on the table that have no sharding key.</source>
        <translation>Proxy 将拒绝该表上不带分片键的语句。</translation>
    </message>
    <message>
        <source>Check that the applications always give it.</source>
        <translation>请确认应用总会提供分片键。</translation>
    </message>
    <message>
        <source>Which column gets the generated key?</source>
        <translation>生成的主键写入哪一列？</translation>
    </message>
    <message>
        <source>The rule of %1</source>
        <translation>%1 的规则</translation>
    </message>
    <message>
        <source>%1 is a broadcast table, so it cannot be sharded.</source>
        <translation>%1 是广播表，不能分片。</translation>
    </message>
    <message>
        <source>Drop its broadcast rule first.</source>
        <translation>请先删除它的广播规则。</translation>
    </message>
    <message>
        <source>With this statement the Proxy also removes the key generators that nothing uses: %1.</source>
        <translation>执行此语句时，Proxy 还会移除未被使用的主键生成器：&lt;%1?&gt;。</translation>
    </message>
    <message>
        <source>Put them to use first, or plan them again afterwards.</source>
        <translation>请先使用它们，或随后重新为它们生成计划。</translation>
    </message>
    <message>
        <source>%1 no longer has a sharding table rule.</source>
        <translation>%1 已没有分片表规则。</translation>
    </message>
    <message>
        <source>Plan the change that you want.</source>
        <translation>请为你想要的变更生成计划。</translation>
    </message>
    <message>
        <source>The physical tables of %1 stay in storage, with their rows.</source>
        <translation>%1 的物理表及其中的行仍留在存储中。</translation>
    </message>
    <message>
        <source>Drop them there once they are no longer needed.</source>
        <translation>不再需要时，请在存储中删除它们。</translation>
    </message>
    <message>
        <source>The folder %1 cannot be created.</source>
        <translation>无法创建文件夹 %1。</translation>
    </message>
    <message>
        <source>Check its parent&apos;s permissions, or name another with --state-dir.</source>
        <translation>请检查其上级文件夹的权限，或用 --state-dir 另行指定。</translation>
    </message>
    <message>
        <source>Nothing was changed. Check the file&apos;s permissions and the free space on its disk.</source>
        <translation>未做任何更改。请检查文件的权限和所在磁盘的剩余空间。</translation>
    </message>
    <message>
        <source>%1 has no database named &quot;%2&quot;.</source>
        <translation>%1 中没有名为“%2”的数据库。</translation>
    </message>
    <message>
        <source>Reload it to see what it holds now.</source>
        <translation>请重新加载以查看当前内容。</translation>
    </message>
    <message>
        <source>There is a database named &quot;%1&quot; already.</source>
        <translation>已有名为“%1”的数据库。</translation>
    </message>
    <message>
        <source>Choose another name.</source>
        <translation>请换一个名称。</translation>
    </message>
    <message>
        <source>%1 has just been changed by another program.</source>
        <translation>%1 刚被另一个程序修改。</translation>
    </message>
    <message>
        <source>Nothing was saved. Try again.</source>
        <translation>未保存任何内容。请重试。</translation>
    </message>
    <message>
        <source>it says %1, but jdbcUrl is for %2</source>
        <translation>它写的是 %1，但 jdbcUrl 指向 %2</translation>
    </message>
    <message>
        <source>Correct one of them; databaseType may be left out.</source>
        <translation>请更正其中之一；databaseType 可以省略。</translation>
    </message>
    <message>
        <source>jdbcUrl gives a different one</source>
        <translation>jdbcUrl 给出了不同的值</translation>
    </message>
    <message>
        <source>Remove it from the URL.</source>
        <translation>请把它从 URL 中去掉。</translation>
    </message>
    <message>
        <source>the key is missing</source>
        <translation>缺少该键</translation>
    </message>
    <message>
        <source>Add one, such as jdbc:mysql://127.0.0.1:3307/orders.</source>
        <translation>请添加一个，例如 jdbc:mysql://127.0.0.1:3307/orders。</translation>
    </message>
    <message>
        <source>runtimeDatabases lists databases too</source>
        <translation>runtimeDatabases 也列出了数据库</translation>
    </message>
    <message>
        <source>Move them all under runtimeDatabases.</source>
        <translation>请把它们全部移到 runtimeDatabases 下。</translation>
    </message>
    <message>
        <source>the secret is empty</source>
        <translation>密钥为空</translation>
    </message>
    <message>
        <source>Give it a value, or remove it.</source>
        <translation>请为它赋值，或删除它。</translation>
    </message>
    <message>
        <source>the journal needs a PostgreSQL database or a SQLite file</source>
        <translation>日志库需要 PostgreSQL 数据库或 SQLite 文件</translation>
    </message>
    <message>
        <source>Write jdbc:postgresql://HOST/DATABASE, or remove the journal section.</source>
        <translation>请写成 jdbc:postgresql://HOST/DATABASE，或删除 journal 一节。</translation>
    </message>
    <message>
        <source>agents reach this database as &quot;%1&quot;</source>
        <translation>智能体可以通过“%1”访问此数据库</translation>
    </message>
    <message>
        <source>Give the journal a database of its own.</source>
        <translation>请为日志库单独准备一个数据库。</translation>
    </message>
    <message>
        <source>%1: the configuration cannot be read (%2).</source>
        <translation>%1：无法读取配置（%2）。</translation>
    </message>
    <message>
        <source>Check the path, or start with --demo, which needs no configuration.</source>
        <translation>请检查路径，或使用无需配置的 --demo 启动。</translation>
    </message>
    <message>
        <source>%1: the file is over 4 MiB.</source>
        <translation>%1：文件超过 4 MiB。</translation>
    </message>
    <message>
        <source>Check that this is the configuration file.</source>
        <translation>请确认这是配置文件。</translation>
    </message>
    <message>
        <source>the option %1 is given twice</source>
        <translation>选项 %1 出现了两次</translation>
    </message>
    <message>
        <source>Keep one of them.</source>
        <translation>请只保留一个。</translation>
    </message>
    <message>
        <source>the option %1 is neither true nor false</source>
        <translation>选项 %1 既不是 true 也不是 false</translation>
    </message>
    <message>
        <source>Write one of them.</source>
        <translation>请写其中之一。</translation>
    </message>
    <message>
        <source>the option %1 is not a whole number</source>
        <translation>选项 %1 不是整数</translation>
    </message>
    <message>
        <source>Write it with no unit.</source>
        <translation>请不要带单位。</translation>
    </message>
    <message>
        <source>the option %1 does not name a file</source>
        <translation>选项 %1 指向的不是文件</translation>
    </message>
    <message>
        <source>Save the certificate as a PEM file and give its path.</source>
        <translation>请把证书保存为 PEM 文件并给出路径。</translation>
    </message>
    <message>
        <source>the option sslMode has an unknown value</source>
        <translation>选项 sslMode 的值无法识别</translation>
    </message>
    <message>
        <source>Use disable, prefer, require, verify-ca or verify-full.</source>
        <translation>请使用 disable、prefer、require、verify-ca 或 verify-full。</translation>
    </message>
    <message>
        <source>the option sslfactory names Java code, which cannot run here</source>
        <translation>选项 sslfactory 指向 Java 代码，无法在此运行</translation>
    </message>
    <message>
        <source>Use sslmode, with sslrootcert for the CA&apos;s PEM file.</source>
        <translation>请使用 sslmode，并用 sslrootcert 指定 CA 的 PEM 文件。</translation>
    </message>
    <message>
        <source>the option trustCertificateKeyStoreUrl names a Java key store</source>
        <translation>选项 trustCertificateKeyStoreUrl 指向 Java 密钥库</translation>
    </message>
    <message>
        <source>Export the CA with &quot;keytool -exportcert -rfc&quot; and give that file as sslCa.</source>
        <translation>请用“keytool -exportcert -rfc”导出 CA，并把该文件作为 sslCa。</translation>
    </message>
    <message>
        <source>the option sslMode lets TLS be off, while another option demands it</source>
        <translation>选项 sslMode 允许不使用 TLS，而另一个选项要求使用</translation>
    </message>
    <message>
        <source>Keep sslMode alone.</source>
        <translation>请只保留 sslMode。</translation>
    </message>
    <message>
        <source>the option %1 cannot be honoured</source>
        <translation>无法支持选项 %1</translation>
    </message>
    <message>
        <source>Remove it. TLS is set with sslMode, sslCa, sslCert and sslKey.</source>
        <translation>请去掉它。TLS 通过 sslMode、sslCa、sslCert 和 sslKey 设置。</translation>
    </message>
    <message>
        <source>the option %1 runs into a TLS option</source>
        <translation>选项 %1 与一个 TLS 选项连在了一起</translation>
    </message>
    <message>
        <source>Separate options with &quot;&amp;&quot;.</source>
        <translation>请用“&amp;”分隔选项。</translation>
    </message>
    <message>
        <source>the URL holds a &quot;%&quot; that does not start an encoded UTF-8 character</source>
        <translation>URL 中有一个“%”后面不是编码过的 UTF-8 字符</translation>
    </message>
    <message>
        <source>Write a percent sign as %25.</source>
        <translation>百分号请写成 %25。</translation>
    </message>
    <message>
        <source>the URL names several hosts</source>
        <translation>URL 指定了多个主机</translation>
    </message>
    <message>
        <source>Name one host, or a load balancer in front of them.</source>
        <translation>请指定一个主机，或它们前面的负载均衡器。</translation>
    </message>
    <message>
        <source>the URL&apos;s host and port cannot be read</source>
        <translation>无法解析 URL 的主机和端口</translation>
    </message>
    <message>
        <source>Write HOST or HOST:PORT, an IPv6 address as [::1], and the password under its own key.</source>
        <translation>请写成 HOST 或 HOST:PORT，IPv6 地址写成 [::1]，密码写在它自己的键下。</translation>
    </message>
    <message>
        <source>the URL&apos;s port is out of range</source>
        <translation>URL 的端口超出范围</translation>
    </message>
    <message>
        <source>Use one from 1 to 65535.</source>
        <translation>请使用 1 到 65535 之间的端口。</translation>
    </message>
    <message>
        <source>the URL does not go on with &quot;//&quot; after its scheme</source>
        <translation>URL 的协议之后没有“//”</translation>
    </message>
    <message>
        <source>Write SCHEME://HOST:PORT/DATABASE. Failover and load-balancing URLs are not supported.</source>
        <translation>请写成 SCHEME://HOST:PORT/DATABASE。不支持故障转移和负载均衡 URL。</translation>
    </message>
    <message>
        <source>the URL&apos;s database name holds one of / @ ; &amp; = #</source>
        <translation>URL 的数据库名含有 / @ ; &amp; = # 之一</translation>
    </message>
    <message>
        <source>Start options with &quot;?&quot;, and percent-encode these characters in a name or a password.</source>
        <translation>选项请以“?”开始；名称或密码中的这些字符请做百分号编码。</translation>
    </message>
    <message>
        <source>an in-memory SQLite database cannot be shared between connections</source>
        <translation>内存中的 SQLite 数据库无法在连接之间共享</translation>
    </message>
    <message>
        <source>Name a file, as in jdbc:sqlite:shop.db.</source>
        <translation>请指定一个文件，例如 jdbc:sqlite:shop.db。</translation>
    </message>
    <message>
        <source>the URL&apos;s read-only option cannot be honoured</source>
        <translation>无法支持 URL 的只读选项</translation>
    </message>
    <message>
        <source>Remove it, and set &quot;approval: read-only&quot;.</source>
        <translation>请去掉它，并设置“approval: read-only”。</translation>
    </message>
    <message>
        <source>the ODBC connection string cannot be read</source>
        <translation>无法解析 ODBC 连接字符串</translation>
    </message>
    <message>
        <source>Write a DSN, or NAME=VALUE pairs separated by &quot;;&quot;. A value that holds &quot;;&quot; goes in braces, with each &quot;}&quot; doubled.</source>
        <translation>请写 DSN，或用“;”分隔的 NAME=VALUE。含“;”的值请放在花括号中，其中的“}”要写两次。</translation>
    </message>
    <message>
        <source>this is not a JDBC URL on one line</source>
        <translation>这不是写在一行内的 JDBC URL</translation>
    </message>
    <message>
        <source>Write it as jdbc:mysql://HOST:PORT/DATABASE. A Windows path needs single quotes or forward slashes.</source>
        <translation>请写成 jdbc:mysql://HOST:PORT/DATABASE。Windows 路径需要用单引号或正斜杠。</translation>
    </message>
    <message>
        <source>there is no driver for the scheme &quot;%1&quot;</source>
        <translation>没有适用于协议“%1”的驱动</translation>
    </message>
    <message>
        <source>Use mysql, mariadb, postgresql, opengauss, sqlite or odbc.</source>
        <translation>请使用 mysql、mariadb、postgresql、opengauss、sqlite 或 odbc。</translation>
    </message>
    <message>
        <source>Unlock the keychain and store the entry from the console, or give the value as ${NAME} from the environment.</source>
        <translation>请解锁密钥环并在控制台中保存该条目，或用 ${NAME} 从环境变量提供该值。</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is not allowed</source>
        <translation>不允许“%1”</translation>
    </message>
    <message>
        <source>Write a host name or an address alone.</source>
        <translation>请只写主机名或地址。</translation>
    </message>
    <message>
        <source>Start with one &quot;/&quot;, and add no query or fragment.</source>
        <translation>请以一个“/”开头，且不要带查询或片段。</translation>
    </message>
    <message>
        <source>the token is empty, or holds what an HTTP header cannot carry</source>
        <translation>令牌为空，或含有 HTTP 头无法携带的内容</translation>
    </message>
    <message>
        <source>Use ASCII with no spaces, such as the output of &quot;openssl rand -hex 32&quot;.</source>
        <translation>请使用不含空格的 ASCII，例如“openssl rand -hex 32”的输出。</translation>
    </message>
    <message>
        <source>another caller has the same name or token</source>
        <translation>另一个调用者的名称或令牌与之相同</translation>
    </message>
    <message>
        <source>Give each caller a name and a token of its own.</source>
        <translation>请为每个调用者设置各自的名称和令牌。</translation>
    </message>
    <message>
        <source>OAuth is not implemented</source>
        <translation>未实现 OAuth</translation>
    </message>
    <message>
        <source>Remove the key and set accessToken, or check OAuth tokens in a gateway in front of this server.</source>
        <translation>请删除该键并设置 accessToken，或在此服务器前面的网关中校验 OAuth 令牌。</translation>
    </message>
    <message>
        <source>this is not loopback, yet allowRemoteAccess is false</source>
        <translation>这不是回环地址，而 allowRemoteAccess 为 false</translation>
    </message>
    <message>
        <source>Bind to 127.0.0.1, or remove allowRemoteAccess.</source>
        <translation>请绑定到 127.0.0.1，或删除 allowRemoteAccess。</translation>
    </message>
    <message>
        <source>anyone who reaches this address could use the databases</source>
        <translation>任何能访问此地址的人都可以使用这些数据库</translation>
    </message>
    <message>
        <source>Set transport.http.accessToken, or bind to 127.0.0.1.</source>
        <translation>请设置 transport.http.accessToken，或绑定到 127.0.0.1。</translation>
    </message>
    <message>
        <source>Give the path of a PEM file.</source>
        <translation>请给出 PEM 文件的路径。</translation>
    </message>
    <message>
        <source>Write an HTTP header name.</source>
        <translation>请写一个 HTTP 头名称。</translation>
    </message>
    <message>
        <source>both STDIO and HTTP are configured</source>
        <translation>同时配置了 STDIO 和 HTTP</translation>
    </message>
    <message>
        <source>Keep one. With &quot;type: STREAMABLE_HTTP&quot;, --stdio still selects STDIO.</source>
        <translation>请只保留一个。设置“type: STREAMABLE_HTTP”时，--stdio 仍可选择 STDIO。</translation>
    </message>
    <message>
        <source>no transport is enabled</source>
        <translation>没有启用任何传输方式</translation>
    </message>
    <message>
        <source>Remove &quot;enabled&quot;, and set type to STDIO or STREAMABLE_HTTP.</source>
        <translation>请删除“enabled”，并把 type 设为 STDIO 或 STREAMABLE_HTTP。</translation>
    </message>
    <message>
        <source>%1: %2 cannot be renamed to &quot;%3&quot;.</source>
        <translation>%1：无法把 %2 重命名为“%3”。</translation>
    </message>
    <message>
        <source>Choose a name that is not in use.</source>
        <translation>请选择一个未被使用的名称。</translation>
    </message>
    <message>
        <source>%1: %2 cannot be changed without changing something else, as when an anchor shares it.</source>
        <translation>%1：更改 %2 会连带更改其他内容，例如它被锚点共享时。</translation>
    </message>
    <message>
        <source>Nothing was saved. Make this change in a text editor.</source>
        <translation>未保存任何内容。请在文本编辑器中进行此更改。</translation>
    </message>
    <message>
        <source>a second YAML document starts here</source>
        <translation>此处开始了第二个 YAML 文档</translation>
    </message>
    <message>
        <source>Remove the &quot;---&quot; or stray comma, or indent the line as the first one is.</source>
        <translation>请删除“---”或多余的逗号，或让该行与第一行缩进一致。</translation>
    </message>
    <message>
        <source>this is not valid YAML (%1)</source>
        <translation>这不是有效的 YAML（%1）</translation>
    </message>
    <message>
        <source>Check the indentation and the space after each colon, and put a value that holds punctuation or backslashes in single quotes.</source>
        <translation>请检查缩进和每个冒号后的空格，并把含标点或反斜杠的值放在单引号中。</translation>
    </message>
    <message>
        <source>the line holds a control character</source>
        <translation>该行含有控制字符</translation>
    </message>
    <message>
        <source>Save the file as plain text in UTF-8.</source>
        <translation>请把文件保存为 UTF-8 纯文本。</translation>
    </message>
    <message>
        <source>the line is indented with a tab or a special space</source>
        <translation>该行用制表符或特殊空格缩进</translation>
    </message>
    <message>
        <source>Indent with ordinary spaces.</source>
        <translation>请用普通空格缩进。</translation>
    </message>
    <message>
        <source>the key is followed by a special space or a full-width colon</source>
        <translation>键后面是特殊空格或全角冒号</translation>
    </message>
    <message>
        <source>Type an ordinary colon and space.</source>
        <translation>请输入半角冒号和空格。</translation>
    </message>
    <message>
        <source>the value is in typographic quotes, which would become part of it</source>
        <translation>值被中文引号或弯引号包围，这些引号会成为值的一部分</translation>
    </message>
    <message>
        <source>Use straight quotes.</source>
        <translation>请使用半角直引号。</translation>
    </message>
    <message>
        <source>the line is a Markdown code fence</source>
        <translation>该行是 Markdown 代码围栏</translation>
    </message>
    <message>
        <source>Remove it, and the one that goes with it.</source>
        <translation>请删除它以及与之配对的那一行。</translation>
    </message>
    <message>
        <source>%1:%2: %3.</source>
        <translation>%1:%L2：&lt;%3&gt;。</translation>
    </message>
    <message>
        <source>%1: the file&apos;s encoding or its aliases cannot be followed.</source>
        <translation>%1：无法解析该文件的编码或别名。</translation>
    </message>
    <message>
        <source>Make this change in a text editor.</source>
        <translation>请在文本编辑器中进行此更改。</translation>
    </message>
    <message>
        <source>Put the value in single quotes.</source>
        <translation>请把该值放在单引号中。</translation>
    </message>
    <message>
        <source>the file is not a mapping</source>
        <translation>该文件不是映射</translation>
    </message>
    <message>
        <source>Write lines of &quot;key: value&quot;.</source>
        <translation>请按“key: value”逐行书写。</translation>
    </message>
    <message>
        <source>a name is expected here</source>
        <translation>此处应为名称</translation>
    </message>
    <message>
        <source>Write the real name.</source>
        <translation>请写真实的名称。</translation>
    </message>
    <message>
        <source>the name is not in UTF-8</source>
        <translation>名称不是 UTF-8 编码</translation>
    </message>
    <message>
        <source>Save the file as UTF-8.</source>
        <translation>请把文件保存为 UTF-8。</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is already set on line %2</source>
        <translation>“%1”已在第 %2 行设置</translation>
    </message>
    <message>
        <source>Keep one of the two.</source>
        <translation>请保留其中一个。</translation>
    </message>
    <message>
        <source>this merge cannot be followed</source>
        <translation>无法解析此合并</translation>
    </message>
    <message>
        <source>Write the keys out.</source>
        <translation>请把各个键直接写出。</translation>
    </message>
    <message>
        <source>The keys here are %1.</source>
        <translation>此处可用的键有 %1。</translation>
    </message>
    <message>
        <source>Write &quot;key: value&quot;, with a space after the colon.</source>
        <translation>请写成“key: value”，冒号后要有空格。</translation>
    </message>
    <message>
        <source>Did you mean &quot;%1&quot;?</source>
        <translation>你是指“%1”吗？</translation>
    </message>
    <message>
        <source>at the top level</source>
        <translation>顶层</translation>
    </message>
    <message>
        <source>under %1</source>
        <translation>%1 下</translation>
    </message>
    <message>
        <source>unknown key &quot;%1&quot; %2</source>
        <translation>&lt;%2&gt;有未知的键“%1”</translation>
    </message>
    <message>
        <source>a mapping is expected</source>
        <translation>此处应为映射</translation>
    </message>
    <message>
        <source>Indent lines of &quot;key: value&quot; below it.</source>
        <translation>请在其下缩进书写“key: value”。</translation>
    </message>
    <message>
        <source>YAML takes this value for a comment or an anchor</source>
        <translation>YAML 会把此值当作注释或锚点</translation>
    </message>
    <message>
        <source>a single value is expected, not a list or a mapping</source>
        <translation>此处应为单个值，而不是列表或映射</translation>
    </message>
    <message>
        <source>YAML takes this value for a tag</source>
        <translation>YAML 会把此值当作标签</translation>
    </message>
    <message>
        <source>the value is not in UTF-8</source>
        <translation>值不是 UTF-8 编码</translation>
    </message>
    <message>
        <source>&quot;${&quot; does not start a reference</source>
        <translation>“${”之后不是引用</translation>
    </message>
    <message>
        <source>Write ${NAME}, with no default value.</source>
        <translation>请写成 ${NAME}，不要带默认值。</translation>
    </message>
    <message>
        <source>the environment variable %1 is not set</source>
        <translation>未设置环境变量 %1</translation>
    </message>
    <message>
        <source>Set it where the program starts; an MCP client has &quot;env&quot; for this.</source>
        <translation>请在启动程序的地方设置它；MCP 客户端为此提供了“env”。</translation>
    </message>
    <message>
        <source>a &lt;placeholder&gt; is still in the value</source>
        <translation>值中仍有 &lt;占位符&gt;</translation>
    </message>
    <message>
        <source>Write the real value.</source>
        <translation>请写真实的值。</translation>
    </message>
    <message>
        <source>the environment variable is empty</source>
        <translation>环境变量为空</translation>
    </message>
    <message>
        <source>Give it a value.</source>
        <translation>请为它赋值。</translation>
    </message>
    <message>
        <source>the value is still a &lt;placeholder&gt;</source>
        <translation>值仍是 &lt;占位符&gt;</translation>
    </message>
    <message>
        <source>Give it as ${NAME} from the environment instead.</source>
        <translation>请改用 ${NAME} 从环境变量提供。</translation>
    </message>
    <message>
        <source>no keychain is available here</source>
        <translation>此处没有可用的密钥环</translation>
    </message>
    <message>
        <source>the keychain entry &quot;%1&quot; cannot be read (%2)</source>
        <translation>无法读取密钥环条目“%1”（&lt;%2?&gt;）</translation>
    </message>
    <message>
        <source>Write a whole number from %1 to %2, with no unit.</source>
        <translation>请写 %1 到 %2 之间的整数，不要带单位。</translation>
    </message>
    <message>
        <source>unknown value &quot;%1&quot;</source>
        <translation>未知的值“%1”</translation>
    </message>
    <message>
        <source>Use one of %1.</source>
        <translation>请使用 %1 之一。</translation>
    </message>
    <message>
        <source>%1: %2</source>
        <translation>%1：&lt;%2&gt;</translation>
    </message>
    <message>
        <source>An earlier check failed.</source>
        <translation>前面的某项检查未通过。</translation>
    </message>
    <message>
        <source>The %1 driver is loaded.</source>
        <translation>%1 驱动已加载。</translation>
    </message>
    <message>
        <source>The %1 driver cannot be loaded.</source>
        <translation>无法加载 %1 驱动。</translation>
    </message>
    <message>
        <source>Install Qt&apos;s SQL plugin for it.</source>
        <translation>请安装对应的 Qt SQL 插件。</translation>
    </message>
    <message>
        <source>The server is %1, not %2.</source>
        <translation>服务器是 %1，而不是 %2。</translation>
    </message>
    <message>
        <source>Correct databaseType.</source>
        <translation>请更正 databaseType。</translation>
    </message>
    <message>
        <source>Connected to %1 over TLS.</source>
        <translation>已通过 TLS 连接到 %1。</translation>
    </message>
    <message>
        <source>Connected to %1.</source>
        <translation>已连接到 %1。</translation>
    </message>
    <message>
        <source>The default schema has %1.</source>
        <translation>默认模式中有 &lt;%1&gt;。</translation>
    </message>
    <message>
        <source>The connection is in no database.</source>
        <translation>该连接不在任何数据库中。</translation>
    </message>
    <message>
        <source>Name one in jdbcUrl, or in the ODBC data source.</source>
        <translation>请在 jdbcUrl 或 ODBC 数据源中指定一个。</translation>
    </message>
    <message>
        <source>The account may use no schema of the database.</source>
        <translation>该账号无权使用此数据库的任何模式。</translation>
    </message>
    <message>
        <source>Grant it USAGE on one.</source>
        <translation>请授予它某个模式的 USAGE 权限。</translation>
    </message>
    <message>
        <source>The account sees %1.</source>
        <translation>该账号可以看到 &lt;%1&gt;。</translation>
    </message>
    <message>
        <source>The database is configured.</source>
        <translation>数据库已配置。</translation>
    </message>
    <message>
        <source>%1 table or view</source>
        <translation>%L1 张表或视图</translation>
    </message>
    <message>
        <source>%1 tables and views</source>
        <translation>%L1 张表和视图</translation>
    </message>
    <message>
        <source>%1 schema</source>
        <translation>%L1 个模式</translation>
    </message>
    <message>
        <source>%1 schemas</source>
        <translation>%L1 个模式</translation>
    </message>
    <message>
        <source>The database &quot;%1&quot; shows no sequences.</source>
        <translation>数据库“%1”不提供序列。</translation>
    </message>
    <message>
        <source>It touched far more rows than the operator was shown, and the table&apos;s storage engine cannot roll back.</source>
        <translation>它涉及的行远多于向管理员显示的数量，而该表的存储引擎无法回滚。</translation>
    </message>
    <message>
        <source>It touched far more rows than the operator was shown.</source>
        <translation>它涉及的行远多于向管理员显示的数量。</translation>
    </message>
    <message>
        <source>It would now touch far more rows than the operator was shown, so it was not run.</source>
        <translation>它现在会涉及的行远多于向管理员显示的数量，因此没有执行。</translation>
    </message>
    <message>
        <source>Touched %1 of %2 in a run that was rolled back.</source>
        <translation>在一次已回滚的执行中涉及了 %2 的 &lt;%1&gt;。</translation>
    </message>
    <message>
        <source>It touched far more rows than the operator was shown, so it was rolled back.</source>
        <translation>它涉及的行远多于向管理员显示的数量，因此已回滚。</translation>
    </message>
    <message>
        <source>This was approved before.</source>
        <translation>此前已批准过。</translation>
    </message>
    <message>
        <source>The database refused the statement (%1).</source>
        <translation>数据库拒绝了该语句（%1）。</translation>
    </message>
    <message>
        <source>The call was cancelled before the statement was sent.</source>
        <translation>调用在语句发出之前已取消。</translation>
    </message>
    <message>
        <source>Its message is withheld, since it could quote a masked value.</source>
        <translation>其消息可能引用已脱敏的值，因此不予显示。</translation>
    </message>
    <message>
        <source>%1 is not a table of this logical database.</source>
        <translation>%1 不是此逻辑库的表。</translation>
    </message>
    <message>
        <source>Use a logical name from the metadata. Physical tables have no masks, so they cannot be named.</source>
        <translation>请使用元数据中的逻辑名称。物理表没有脱敏，因此不能指定。</translation>
    </message>
    <message>
        <source>Inserts %1 into %2.</source>
        <translation>向 %2 插入 &lt;%1&gt;。</translation>
    </message>
    <message>
        <source>Updates %1 of %2.</source>
        <translation>更新 %2 中的 &lt;%1&gt;。</translation>
    </message>
    <message>
        <source>Deletes %1 from %2.</source>
        <translation>从 %2 删除 &lt;%1&gt;。</translation>
    </message>
    <message>
        <source>Merges %1 into %2.</source>
        <translation>向 %2 合并 &lt;%1&gt;。</translation>
    </message>
    <message>
        <source>Drops %1 with %2.</source>
        <translation>删除 %1 及其中的 &lt;%2&gt;。</translation>
    </message>
    <message>
        <source>Empties %1 of %2.</source>
        <translation>清空 %1 中的 &lt;%2&gt;。</translation>
    </message>
    <message>
        <source>Drops %1.%2, which has a value in %3.</source>
        <translation>删除 %1.%2，该列在 &lt;%3&gt;中有值。</translation>
    </message>
    <message>
        <source>Removes %1 from the partitions or tablespace of %2.</source>
        <translation>从 %2 的分区或表空间中移除 &lt;%1&gt;。</translation>
    </message>
    <message>
        <source>Also destroys rows in tables that the statement does not name.</source>
        <translation>还会销毁语句未提及的表中的行。</translation>
    </message>
    <message>
        <source>Counting reached its time limit.</source>
        <translation>统计已达到时间上限。</translation>
    </message>
    <message>
        <source>A table or column that it names was not found.</source>
        <translation>找不到它提及的某张表或某一列。</translation>
    </message>
    <message>
        <source>This account may not read the rows.</source>
        <translation>此账号无权读取这些行。</translation>
    </message>
    <message>
        <source>The database could not be reached.</source>
        <translation>无法连接数据库。</translation>
    </message>
    <message>
        <source>The database refused the counting query.</source>
        <translation>数据库拒绝了统计查询。</translation>
    </message>
    <message>
        <source>This rule DistSQL bypasses the planners and their checks: nothing has measured whether it hides rows, makes them unreadable or exposes them.</source>
        <translation>这条规则 DistSQL 绕过了计划及其检查：没有测量过它是否会隐藏行、使行无法读取或暴露数据。</translation>
    </message>
    <message>
        <source>It has no WHERE clause.</source>
        <translation>它没有 WHERE 子句。</translation>
    </message>
    <message>
        <source>There is no WHERE clause, so any row of %1 can be changed.</source>
        <translation>没有 WHERE 子句，因此 %1 的任何一行都可能被更改。</translation>
    </message>
    <message>
        <source>That is the most that it can be.</source>
        <translation>这是可能的最大值。</translation>
    </message>
    <message>
        <source>No read-only query can count them.</source>
        <translation>无法用只读查询统计。</translation>
    </message>
    <message>
        <source>That is an estimate from statistics: counting reached its time limit.</source>
        <translation>这是根据统计信息得出的估计值：统计已达到时间上限。</translation>
    </message>
    <message>
        <source>The counting query did not give one number.</source>
        <translation>统计查询没有给出单个数字。</translation>
    </message>
    <message>
        <source>That leaves out the earlier changes of this transaction.</source>
        <translation>其中不含此事务先前的更改。</translation>
    </message>
    <message>
        <source>Its hint sends it straight to storage, past sharding and encryption.</source>
        <translation>它的 Hint 会把它直接发往存储，绕过分片和加密。</translation>
    </message>
    <message>
        <source>The Proxy could not show its routes.</source>
        <translation>Proxy 无法显示它的路由。</translation>
    </message>
    <message>
        <source>Only the first %1 routes are listed.</source>
        <translation>只列出前 %1 条路由。</translation>
    </message>
    <message>
        <source>A key or password in this statement is a placeholder, which would be stored as typed.</source>
        <translation>此语句中的密钥或密码是占位符，会被原样保存。</translation>
    </message>
    <message>
        <source>Send the real value, or use a planning tool, which resolves references.</source>
        <translation>请发送真实的值，或使用会解析引用的计划工具。</translation>
    </message>
    <message>
        <source>This statement only reads.</source>
        <translation>此语句只做读取。</translation>
    </message>
    <message>
        <source>Run it as a query.</source>
        <translation>请作为查询执行。</translation>
    </message>
    <message>
        <source>%1 cannot be part of a transaction on this database: it would commit it, or be refused.</source>
        <translation>在此数据库上，%1 不能放在事务中：它会提交事务，或被拒绝。</translation>
    </message>
    <message>
        <source>Send COMMIT or ROLLBACK first.</source>
        <translation>请先发送 COMMIT 或 ROLLBACK。</translation>
    </message>
    <message>
        <source>This statement is not a read.</source>
        <translation>此语句不是读取。</translation>
    </message>
    <message>
        <source>Preview it as an update.</source>
        <translation>请作为更新预览。</translation>
    </message>
    <message>
        <source>The database ended the transaction, or its connection was lost.</source>
        <translation>数据库结束了该事务，或其连接已断开。</translation>
    </message>
    <message>
        <source>The server stopped.</source>
        <translation>服务器已停止。</translation>
    </message>
    <message>
        <source>The transaction is no longer open.</source>
        <translation>事务已不再打开。</translation>
    </message>
    <message>
        <source>Send ROLLBACK, then start again from BEGIN.</source>
        <translation>请发送 ROLLBACK，然后从 BEGIN 重新开始。</translation>
    </message>
    <message>
        <source>The savepoint %1 does not exist.</source>
        <translation>保存点 %1 不存在。</translation>
    </message>
    <message>
        <source>Name one that this transaction has set and not released.</source>
        <translation>请指定此事务已设置且尚未释放的保存点。</translation>
    </message>
    <message>
        <source>Nothing was committed: a statement had failed, or the Proxy had lost its storage.</source>
        <translation>未提交任何内容：有语句失败，或 Proxy 与存储断开了连接。</translation>
    </message>
    <message>
        <source>Its COMMIT got no answer, so its changes may or may not have been kept.</source>
        <translation>它的 COMMIT 没有得到应答，因此更改可能已保存，也可能没有。</translation>
    </message>
    <message>
        <source>Its COMMIT failed.</source>
        <translation>它的 COMMIT 失败了。</translation>
    </message>
    <message>
        <source>That transaction_id names no open transaction of this session.</source>
        <translation>该 transaction_id 不对应此会话中打开的事务。</translation>
    </message>
    <message>
        <source>Leave it out to work outside a transaction, or send BEGIN for a new one.</source>
        <translation>去掉它即可在事务之外操作，或发送 BEGIN 开始新事务。</translation>
    </message>
    <message>
        <source>This caller has an open transaction, and the call does not name it.</source>
        <translation>此调用者有打开的事务，而该调用没有指定它。</translation>
    </message>
    <message>
        <source>The open transaction is bound to the database %1.</source>
        <translation>打开的事务已绑定到数据库 %1。</translation>
    </message>
    <message>
        <source>Send COMMIT or ROLLBACK before working on another.</source>
        <translation>操作其他数据库之前，请发送 COMMIT 或 ROLLBACK。</translation>
    </message>
    <message>
        <source>No transaction is open, so %1 has nothing to act on.</source>
        <translation>没有打开的事务，因此 %1 没有可作用的对象。</translation>
    </message>
    <message>
        <source>Send BEGIN first.</source>
        <translation>请先发送 BEGIN。</translation>
    </message>
    <message>
        <source>%1 %2 is done.</source>
        <translation>%1 %2 已完成。</translation>
    </message>
    <message>
        <source>The transaction is committed.</source>
        <translation>事务已提交。</translation>
    </message>
    <message>
        <source>The client sent ROLLBACK.</source>
        <translation>客户端发送了 ROLLBACK。</translation>
    </message>
    <message>
        <source>The transaction is rolled back.</source>
        <translation>事务已回滚。</translation>
    </message>
    <message>
        <source>The transaction had already ended.</source>
        <translation>事务此前已经结束。</translation>
    </message>
    <message>
        <source>A transaction is already open.</source>
        <translation>已有打开的事务。</translation>
    </message>
    <message>
        <source>%1 already has %2.</source>
        <translation>%1 已有 &lt;%2&gt;。</translation>
    </message>
    <message>
        <source>Try again later, or raise its maxConnections.</source>
        <translation>请稍后重试，或调高它的 maxConnections。</translation>
    </message>
    <message>
        <source>The transaction is open. It is rolled back after %1 without a statement.</source>
        <translation>事务已打开。若 &lt;%1&gt;内没有语句，它将被回滚。</translation>
    </message>
    <message>
        <source>Its session ended.</source>
        <translation>它的会话已结束。</translation>
    </message>
    <message>
        <source>It was rolled back after %1 without a statement.</source>
        <translation>它因 &lt;%1&gt;内没有语句而被回滚。</translation>
    </message>
    <message>
        <source>%1 open transaction</source>
        <translation>%L1 个打开的事务</translation>
    </message>
    <message>
        <source>%1 open transactions</source>
        <translation>%L1 个打开的事务</translation>
    </message>
    <message>
        <source>%1 second</source>
        <translation>%L1 秒</translation>
    </message>
    <message>
        <source>%1 seconds</source>
        <translation>%L1 秒</translation>
    </message>
    <message>
        <source>The statement holds a NUL character.</source>
        <translation>语句含有 NUL 字符。</translation>
    </message>
    <message>
        <source>Remove it, or write it as an escape.</source>
        <translation>请删除它，或写成转义形式。</translation>
    </message>
    <message>
        <source>The connection is gone, and the open transaction with it.</source>
        <translation>连接已断开，打开的事务也随之丢失。</translation>
    </message>
    <message>
        <source>The database ended the open transaction.</source>
        <translation>数据库结束了打开的事务。</translation>
    </message>
    <message>
        <source>A transaction is open already.</source>
        <translation>已有打开的事务。</translation>
    </message>
    <message>
        <source>No transaction is open.</source>
        <translation>没有打开的事务。</translation>
    </message>
    <message>
        <source>The connection was lost before COMMIT, and the open transaction with it.</source>
        <translation>连接在 COMMIT 之前断开，打开的事务也随之丢失。</translation>
    </message>
    <message>
        <source>No database named &quot;%1&quot; is configured.</source>
        <translation>没有配置名为“%1”的数据库。</translation>
    </message>
    <message>
        <source>Add one under runtimeDatabases in the configuration.</source>
        <translation>请在配置的 runtimeDatabases 下添加一个。</translation>
    </message>
    <message>
        <source>Use one of: %1.</source>
        <translation>请使用以下之一：%1。</translation>
    </message>
    <message>
        <source>Cannot create the demo database %1: %2.</source>
        <translation>无法创建演示数据库 %1：%2。</translation>
    </message>
    <message>
        <source>Name a writable folder with --state-dir.</source>
        <translation>请用 --state-dir 指定一个可写的文件夹。</translation>
    </message>
    <message>
        <source>Install the ODBC driver, or correct the name in jdbcUrl.</source>
        <translation>请安装该 ODBC 驱动，或更正 jdbcUrl 中的名称。</translation>
    </message>
    <message>
        <source>Check the host, the port and any firewall between, or raise connectTimeout in jdbcUrl.</source>
        <translation>请检查主机、端口及中间的防火墙，或调高 jdbcUrl 中的 connectTimeout。</translation>
    </message>
    <message>
        <source>Grant this account access to the database, from this host.</source>
        <translation>请授予此账号从本主机访问该数据库的权限。</translation>
    </message>
    <message>
        <source>Check username and password in the configuration.</source>
        <translation>请检查配置中的 username 和 password。</translation>
    </message>
    <message>
        <source>Check the database&apos;s name in jdbcUrl.</source>
        <translation>请检查 jdbcUrl 中的数据库名。</translation>
    </message>
    <message>
        <source>Check that the server is running and takes connections at that address.</source>
        <translation>请确认服务器正在运行，并在该地址接受连接。</translation>
    </message>
    <message>
        <source>Check jdbcUrl, and its TLS options against the server&apos;s.</source>
        <translation>请检查 jdbcUrl，并核对其 TLS 选项与服务器是否一致。</translation>
    </message>
    <message>
        <source>A read cannot change anything, not even through a function, and a replica takes no writes.</source>
        <translation>读取不能更改任何内容，通过函数也不行；副本也不接受写入。</translation>
    </message>
    <message>
        <source>Send ROLLBACK, or roll back to a savepoint.</source>
        <translation>请发送 ROLLBACK，或回滚到某个保存点。</translation>
    </message>
    <message>
        <source>The statement builds values that are too large. Select fewer or shorter ones.</source>
        <translation>该语句生成的值过大。请少选一些，或选择较短的值。</translation>
    </message>
    <message>
        <source>The next call opens a new connection.</source>
        <translation>下一次调用会建立新连接。</translation>
    </message>
    <message>
        <source>Cannot connect to %1: %2</source>
        <translation>无法连接到 %1：&lt;%2?&gt;</translation>
    </message>
    <message>
        <source>The statement failed, and the server did not say why.</source>
        <translation>语句失败，服务器没有说明原因。</translation>
    </message>
    <message>
        <source>The call was cancelled.</source>
        <translation>调用已取消。</translation>
    </message>
    <message>
        <source>The statement was stopped at its time limit of %1 ms.</source>
        <translation>语句达到 %1 毫秒的时间上限，已被停止。</translation>
    </message>
    <message>
        <source>Narrow the statement, or allow it more time.</source>
        <translation>请缩小语句的范围，或给它更多时间。</translation>
    </message>
    <message>
        <source>The result passed its limit of %1 bytes before its first row was whole.</source>
        <translation>第一行尚未读完，结果就超过了 %1 字节的上限。</translation>
    </message>
    <message>
        <source>Select fewer columns or rows, or a part of each long value, as with SUBSTR.</source>
        <translation>请少选一些列或行，或用 SUBSTR 等只取长值的一部分。</translation>
    </message>
    <message>
        <source>The transaction was lost.</source>
        <translation>事务已丢失。</translation>
    </message>
    <message>
        <source>Send ROLLBACK, then start the transaction again.</source>
        <translation>请发送 ROLLBACK，然后重新开始该事务。</translation>
    </message>
    <message>
        <source>Nothing was committed: an earlier statement had failed, so the database rolled the transaction back.</source>
        <translation>未提交任何内容：先前有语句失败，数据库已回滚该事务。</translation>
    </message>
    <message>
        <source>Start the transaction again.</source>
        <translation>请重新开始该事务。</translation>
    </message>
    <message>
        <source>The text holds more than one statement.</source>
        <translation>文本含有多条语句。</translation>
    </message>
    <message>
        <source>Send one statement at a time.</source>
        <translation>请一次只发送一条语句。</translation>
    </message>
    <message>
        <source>The statement has %1 placeholders, but %2 values were given.</source>
        <translation>语句有 %1 个占位符，但提供了 %2 个值。</translation>
    </message>
    <message>
        <source>Give one value for each.</source>
        <translation>请为每个占位符提供一个值。</translation>
    </message>
    <message>
        <source>The database did not say how it ended, so the change may have been made.</source>
        <translation>数据库没有说明执行结果，因此更改可能已经生效。</translation>
    </message>
    <message>
        <source>Look at the data before sending it again.</source>
        <translation>再次发送之前，请先查看数据。</translation>
    </message>
    <message>
        <source>timed out after %1 ms.</source>
        <translation>%L1 毫秒后超时。</translation>
    </message>
    <message>
        <source>TLS/SSL is required, but the server does not offer it.</source>
        <translation>要求使用 TLS/SSL，但服务器不提供。</translation>
    </message>
    <message>
        <source>%1 is %2, whose statements Countersign cannot check.</source>
        <translation>%1 是 %2，Countersign 无法检查它的语句。</translation>
    </message>
    <message>
        <source>Use ODBC for MySQL, MariaDB or PostgreSQL.</source>
        <translation>ODBC 只能用于 MySQL、MariaDB 或 PostgreSQL。</translation>
    </message>
    <message>
        <source>%1 is %2, which is not the configured type.</source>
        <translation>%1 是 %2，与配置的类型不符。</translation>
    </message>
    <message>
        <source>%1 is a Proxy, which ODBC drivers misread.</source>
        <translation>%1 是 Proxy，ODBC 驱动会误读它的数据。</translation>
    </message>
    <message>
        <source>Use a mysql or postgresql URL.</source>
        <translation>请使用 mysql 或 postgresql URL。</translation>
    </message>
    <message>
        <source>All %1 connections to %2 stayed busy.</source>
        <translation>到 %2 的 %1 个连接一直都在使用中。</translation>
    </message>
    <message>
        <source>Try again, end open transactions, or raise maxConnections for this database.</source>
        <translation>请重试、结束打开的事务，或调高此数据库的 maxConnections。</translation>
    </message>
    <message>
        <source>PostgreSQL text cannot hold a NUL character.</source>
        <translation>PostgreSQL 的文本不能含有 NUL 字符。</translation>
    </message>
    <message>
        <source>Remove it from the value.</source>
        <translation>请把它从值中删除。</translation>
    </message>
    <message>
        <source>A Proxy looks for unqualified names in the schema &quot;public&quot; only.</source>
        <translation>Proxy 只在模式“public”中查找未限定的名称。</translation>
    </message>
    <message>
        <source>Leave out the schema argument, and write the schema before each table&apos;s name.</source>
        <translation>请去掉 schema 参数，并在每个表名前写上模式。</translation>
    </message>
    <message>
        <source>COPY is not supported.</source>
        <translation>不支持 COPY。</translation>
    </message>
    <message>
        <source>Use SELECT or INSERT.</source>
        <translation>请使用 SELECT 或 INSERT。</translation>
    </message>
    <message>
        <source>Qt&apos;s %1 driver cannot be loaded.</source>
        <translation>无法加载 Qt 的 %1 驱动。</translation>
    </message>
    <message>
        <source>Install it with its client library; Debian calls it libqt6sql6-%1.</source>
        <translation>请连同其客户端库一起安装；在 Debian 中它叫 libqt6sql6-%1。</translation>
    </message>
    <message>
        <source>There is no SQLite file at %1.</source>
        <translation>%1 处没有 SQLite 文件。</translation>
    </message>
    <message>
        <source>Check the path in jdbcUrl.</source>
        <translation>请检查 jdbcUrl 中的路径。</translation>
    </message>
    <message>
        <source>permission denied.</source>
        <translation>没有权限。</translation>
    </message>
    <message>
        <source>Cannot read %1: %2.</source>
        <translation>无法读取 %1：%2。</translation>
    </message>
    <message>
        <source>Check that jdbcUrl names a SQLite database.</source>
        <translation>请确认 jdbcUrl 指向 SQLite 数据库。</translation>
    </message>
    <message>
        <source>The statement would change the database.</source>
        <translation>该语句会更改数据库。</translation>
    </message>
    <message>
        <source>There is no request %1.</source>
        <translation>不存在请求 %1。</translation>
    </message>
    <message>
        <source>List the requests again, with the same --state-dir as the server&apos;s.</source>
        <translation>请使用与服务器相同的 --state-dir 重新列出请求。</translation>
    </message>
    <message>
        <source>The request %1 is closed (%2). %3</source>
        <translation>请求 %1 已关闭（%2）。&lt;%3?&gt;</translation>
    </message>
    <message>
        <source>Only an open request can be decided.</source>
        <translation>只能对未关闭的请求做出决定。</translation>
    </message>
    <message>
        <source>The request %1 has been decided already.</source>
        <translation>请求 %1 已有决定。</translation>
    </message>
    <message>
        <source>To take back an approval that has not run, withdraw the request.</source>
        <translation>若要收回尚未执行的批准，请撤回该请求。</translation>
    </message>
    <message>
        <source>The request %1 has no undecided step &quot;%2&quot;.</source>
        <translation>请求 %1 没有待决定的步骤“%2”。</translation>
    </message>
    <message>
        <source>Choose from: %1.</source>
        <translation>请从以下选择：%1。</translation>
    </message>
    <message>
        <source>This change is destructive, so it is approved only by name.</source>
        <translation>此变更具有破坏性，必须输入名称才能批准。</translation>
    </message>
    <message>
        <source>Read its impact, then approve it with --confirm %1</source>
        <translation>请阅读它的影响，然后用 --confirm %1 批准</translation>
    </message>
    <message>
        <source>It was withdrawn by %1.</source>
        <translation>它已被 %1 撤回。</translation>
    </message>
    <message>
        <source>Entry %1 was removed, or another was put before it.</source>
        <translation>第 %1 条记录被删除，或在它之前插入了其他记录。</translation>
    </message>
    <message>
        <source>Entry %1 was edited or moved.</source>
        <translation>第 %1 条记录被修改或移动。</translation>
    </message>
    <message>
        <source>Entry %1 and all after it were removed.</source>
        <translation>第 %1 条及其后的所有记录被删除。</translation>
    </message>
    <message>
        <source>The record of the chain&apos;s end, before entry %1, does not match.</source>
        <translation>第 %1 条之前的链尾记录不匹配。</translation>
    </message>
    <message>
        <source>No answer was recorded. Check the database before running it again.</source>
        <translation>没有记录到应答。再次执行之前，请检查数据库。</translation>
    </message>
    <message>
        <source>There is no step to approve.</source>
        <translation>没有需要批准的步骤。</translation>
    </message>
    <message>
        <source>Preview the change again.</source>
        <translation>请重新预览该变更。</translation>
    </message>
    <message>
        <source>The database is read-only.</source>
        <translation>数据库是只读的。</translation>
    </message>
    <message>
        <source>The database %1 is configured with `approval: read-only`, so no write runs.</source>
        <translation>数据库 %1 配置了 `approval: read-only`，因此不会执行任何写入。</translation>
    </message>
    <message>
        <source>Previews and manual packages still work. Only the operator can change the mode.</source>
        <translation>预览和手动执行包仍可使用。只有管理员能更改此模式。</translation>
    </message>
    <message>
        <source>You have %1 open requests, which is the limit.</source>
        <translation>你有 %1 个未关闭的请求，已达上限。</translation>
    </message>
    <message>
        <source>Wait until the operator has decided some, or they expire.</source>
        <translation>请等待管理员处理其中一些，或等它们过期。</translation>
    </message>
    <message>
        <source>This server has opened no request %1.</source>
        <translation>此服务器没有发起过请求 %1。</translation>
    </message>
    <message>
        <source>Repeat the call to open a new request.</source>
        <translation>重复该调用即可发起新请求。</translation>
    </message>
    <message>
        <source>Its transaction has ended.</source>
        <translation>它的事务已结束。</translation>
    </message>
    <message>
        <source>The client&apos;s session has ended.</source>
        <translation>客户端的会话已结束。</translation>
    </message>
    <message>
        <source>It expired.</source>
        <translation>它已过期。</translation>
    </message>
    <message>
        <source>A newer request replaced it.</source>
        <translation>它已被更新的请求取代。</translation>
    </message>
    <message>
        <source>The call was cancelled while %1 awaited approval.</source>
        <translation>%1 等待批准期间，调用被取消。</translation>
    </message>
    <message>
        <source>Nothing ran. Repeating the call finds the same request.</source>
        <translation>没有执行任何内容。重复该调用会找到同一个请求。</translation>
    </message>
    <message>
        <source>The server that asked has stopped.</source>
        <translation>发起请求的服务器已停止。</translation>
    </message>
    <message>
        <source>There is no plan %1.</source>
        <translation>不存在计划 %1。</translation>
    </message>
    <message>
        <source>A request names its plan; see `approvals show`.</source>
        <translation>请求中写有它的计划；请查看 `approvals show`。</translation>
    </message>
    <message>
        <source>The plan %1 is not running.</source>
        <translation>计划 %1 没有在运行。</translation>
    </message>
    <message>
        <source>Its server has stopped, so there is nothing to stop.</source>
        <translation>它的服务器已停止，因此无需停止。</translation>
    </message>
    <message>
        <source>It was withdrawn.</source>
        <translation>它已被撤回。</translation>
    </message>
    <message>
        <source>The step %1 did not succeed.</source>
        <translation>步骤 %1 没有成功。</translation>
    </message>
    <message>
        <source>The statement is not one that was approved in %1.</source>
        <translation>该语句不在 %1 批准的范围内。</translation>
    </message>
    <message>
        <source>The request %1 is void. %2</source>
        <translation>请求 %1 已作废。&lt;%2?&gt;</translation>
    </message>
    <message>
        <source>Another call has already used the approval %1, which runs once.</source>
        <translation>批准 %1 只能执行一次，且已被另一个调用使用。</translation>
    </message>
    <message>
        <source>Check that call&apos;s result. Repeating this one opens a new request.</source>
        <translation>请查看那次调用的结果。重复本次调用会发起新请求。</translation>
    </message>
    <message>
        <source>The step %1 cannot run before %2.</source>
        <translation>步骤 %1 不能先于 %2 执行。</translation>
    </message>
    <message>
        <source>Add %1 to approved_steps.</source>
        <translation>请把 %1 加入 approved_steps。</translation>
    </message>
    <message>
        <source>The step %1 of %2 is not approved.</source>
        <translation>%2 的步骤 %1 未获批准。</translation>
    </message>
    <message>
        <source>Repeat the call to learn where the request stands.</source>
        <translation>重复该调用即可了解请求的状态。</translation>
    </message>
    <message>
        <source>it has format %1, and this version reads format %2</source>
        <translation>它的格式为 %1，而此版本读取格式 %2</translation>
    </message>
    <message>
        <source>Upgrade Countersign, or use another journal.</source>
        <translation>请升级 Countersign，或使用其他日志库。</translation>
    </message>
    <message>
        <source>The journal %1 cannot be used: %2.</source>
        <translation>日志库 %1 无法使用：&lt;%2?&gt;。</translation>
    </message>
    <message>
        <source>No write runs without the journal.</source>
        <translation>没有日志库，任何写入都不会执行。</translation>
    </message>
    <message>
        <source>The account %1 lacks this right: deciding takes the role countersign_operator, and creating or upgrading the journal takes its owner.</source>
        <translation>账号 %1 没有此权限：做出决定需要 countersign_operator 角色，创建或升级日志库需要其所有者。</translation>
    </message>
    <message>
        <source>Check its PostgreSQL server.</source>
        <translation>请检查它的 PostgreSQL 服务器。</translation>
    </message>
    <message>
        <source>the connection was lost</source>
        <translation>连接已断开</translation>
    </message>
    <message>
        <source>Cannot create a lock file in %1.</source>
        <translation>无法在 %1 中创建锁文件。</translation>
    </message>
    <message>
        <source>Check the folder&apos;s permissions and the free space on its disk.</source>
        <translation>请检查文件夹的权限和所在磁盘的剩余空间。</translation>
    </message>
    <message>
        <source>it is not a Countersign journal</source>
        <translation>它不是 Countersign 的日志库</translation>
    </message>
    <message>
        <source>Give the journal a file of its own.</source>
        <translation>请为日志库单独准备一个文件。</translation>
    </message>
    <message>
        <source>Check the file&apos;s permissions and the free space on its disk.</source>
        <translation>请检查文件的权限和所在磁盘的剩余空间。</translation>
    </message>
    <message>
        <source>takes or releases a lock that outlives the statement</source>
        <translation>会获取或释放在语句结束后仍然存在的锁</translation>
    </message>
    <message>
        <source>reads or writes files on the server</source>
        <translation>会读写服务器上的文件</translation>
    </message>
    <message>
        <source>runs SQL or code that is given as text</source>
        <translation>会执行以文本形式给出的 SQL 或代码</translation>
    </message>
    <message>
        <source>changes the state of the server</source>
        <translation>会改变服务器的状态</translation>
    </message>
    <message>
        <source>moves a sequence, which no rollback undoes</source>
        <translation>会移动序列，且无法通过回滚撤销</translation>
    </message>
    <message>
        <source>advances a sequence</source>
        <translation>会推进序列</translation>
    </message>
    <message>
        <source>writes</source>
        <translation>会写入数据</translation>
    </message>
    <message>
        <source>probes the catalog, which the metadata resources describe</source>
        <translation>会探查系统目录，而元数据资源已对其做了描述</translation>
    </message>
    <message>
        <source>Leave it out, or ask the operator to run it with a database client.</source>
        <translation>请去掉它，或请管理员用数据库客户端执行。</translation>
    </message>
    <message>
        <source>last_insert_id() with an argument changes the session.</source>
        <translation>带参数的 last_insert_id() 会改变会话。</translation>
    </message>
    <message>
        <source>%1() %2.</source>
        <translation>%1() &lt;%2&gt;。</translation>
    </message>
    <message>
        <source>Assigning to a variable changes the session.</source>
        <translation>给变量赋值会改变会话。</translation>
    </message>
    <message>
        <source>SELECT ... INTO writes to a table, a file or a variable.</source>
        <translation>SELECT ... INTO 会写入表、文件或变量。</translation>
    </message>
    <message>
        <source>Leave out INTO. To fill a table, use CREATE TABLE ... AS or INSERT ... SELECT.</source>
        <translation>请去掉 INTO。若要填充表，请使用 CREATE TABLE ... AS 或 INSERT ... SELECT。</translation>
    </message>
    <message>
        <source>NEXT VALUE FOR advances a sequence.</source>
        <translation>NEXT VALUE FOR 会推进序列。</translation>
    </message>
    <message>
        <source>The server runs the code in a /*! ... */ comment.</source>
        <translation>服务器会执行 /*! ... */ 注释中的代码。</translation>
    </message>
    <message>
        <source>Write that code outside the comment, or leave it out.</source>
        <translation>请把这段代码写在注释之外，或去掉它。</translation>
    </message>
    <message>
        <source>%1 statements are not allowed.</source>
        <translation>不允许 %1 语句。</translation>
    </message>
    <message>
        <source>Ask the operator to run it with a database client.</source>
        <translation>请管理员用数据库客户端执行。</translation>
    </message>
    <message>
        <source>Server settings, users and roles cannot be changed from here.</source>
        <translation>不能在此更改服务器设置、用户和角色。</translation>
    </message>
    <message>
        <source>A locking read blocks other people&apos;s writes.</source>
        <translation>加锁读取会阻塞其他人的写入。</translation>
    </message>
    <message>
        <source>Leave out the locking clause.</source>
        <translation>请去掉加锁子句。</translation>
    </message>
    <message>
        <source>This kind of statement is not supported.</source>
        <translation>不支持这类语句。</translation>
    </message>
    <message>
        <source>Send SELECT, VALUES, EXPLAIN, INSERT, UPDATE, DELETE, MERGE, CREATE, ALTER, DROP, TRUNCATE, GRANT, REVOKE, a savepoint, or BEGIN, COMMIT or ROLLBACK with no modifiers.</source>
        <translation>请发送 SELECT、VALUES、EXPLAIN、INSERT、UPDATE、DELETE、MERGE、CREATE、ALTER、DROP、TRUNCATE、GRANT、REVOKE、保存点语句，或不带修饰的 BEGIN、COMMIT、ROLLBACK。</translation>
    </message>
    <message>
        <source>%1 is not run as SQL.</source>
        <translation>%1 不会作为 SQL 执行。</translation>
    </message>
    <message>
        <source>Read the metadata and feature resources, or search the metadata.</source>
        <translation>请查看元数据和各功能的资源，或搜索元数据。</translation>
    </message>
    <message>
        <source>A comment is never closed.</source>
        <translation>有注释没有闭合。</translation>
    </message>
    <message>
        <source>End it with */.</source>
        <translation>请用 */ 结束它。</translation>
    </message>
    <message>
        <source>A line comment holds a carriage return.</source>
        <translation>行注释中含有回车符。</translation>
    </message>
    <message>
        <source>End lines with a line feed.</source>
        <translation>请用换行符结束各行。</translation>
    </message>
    <message>
        <source>Brackets are nested more than %1 deep.</source>
        <translation>括号嵌套超过 %1 层。</translation>
    </message>
    <message>
        <source>Simplify it.</source>
        <translation>请简化它。</translation>
    </message>
    <message>
        <source>A quote is never closed.</source>
        <translation>有引号没有闭合。</translation>
    </message>
    <message>
        <source>Close it, and double any quote inside it.</source>
        <translation>请闭合它，并把其中的引号写两次。</translation>
    </message>
    <message>
        <source>Names with Unicode escapes are not supported.</source>
        <translation>不支持带 Unicode 转义的名称。</translation>
    </message>
    <message>
        <source>Spell the name out.</source>
        <translation>请直接写出名称。</translation>
    </message>
    <message>
        <source>Send one statement in each call.</source>
        <translation>每次调用请只发送一条语句。</translation>
    </message>
    <message>
        <source>The brackets do not pair up.</source>
        <translation>括号不配对。</translation>
    </message>
    <message>
        <source>Close each bracket once.</source>
        <translation>每个括号请只闭合一次。</translation>
    </message>
    <message>
        <source>The statement is longer than %1.</source>
        <translation>语句长度超过 &lt;%1&gt;。</translation>
    </message>
    <message>
        <source>Split it into several statements.</source>
        <translation>请把它拆成多条语句。</translation>
    </message>
    <message>
        <source>The statement holds a NUL character or broken Unicode.</source>
        <translation>语句含有 NUL 字符或损坏的 Unicode。</translation>
    </message>
    <message>
        <source>Write binary data as a hexadecimal literal.</source>
        <translation>二进制数据请写成十六进制字面量。</translation>
    </message>
    <message>
        <source>%1 character</source>
        <translation>%L1 个字符</translation>
    </message>
    <message>
        <source>%1 characters</source>
        <translation>%L1 个字符</translation>
    </message>
    <message>
        <source>Cross-schema SQL is not supported: %1 is another database.</source>
        <translation>不支持跨模式的 SQL：%1 是另一个数据库。</translation>
    </message>
    <message>
        <source>Use unqualified names. Metadata is in the resources, and another database needs its own entry in the configuration.</source>
        <translation>请使用未限定的名称。元数据可在资源中查看；另一个数据库需要在配置中单独列出。</translation>
    </message>
    <message>
        <source>The Proxy would encrypt the escapes of a string as if they were part of its value.</source>
        <translation>Proxy 会把字符串中的转义当作值的一部分加密。</translation>
    </message>
    <message>
        <source>Write it as one plain string, with no prefix and no numeric escape.</source>
        <translation>请写成一个普通字符串，不带前缀，也不带数字转义。</translation>
    </message>
    <message>
        <source>Leave out the question marks that are not in a column&apos;s value.</source>
        <translation>请去掉不在列值中的问号。</translation>
    </message>
    <message>
        <source>This plan format can print the value of a masked column.</source>
        <translation>这种执行计划格式可能输出已脱敏列的值。</translation>
    </message>
    <message>
        <source>Leave out FORMAT.</source>
        <translation>请去掉 FORMAT。</translation>
    </message>
    <message>
        <source>This hint sends the statement straight to storage, where no mask applies.</source>
        <translation>此 Hint 会把语句直接发往存储，那里没有脱敏。</translation>
    </message>
    <message>
        <source>Leave out the hint.</source>
        <translation>请去掉该 Hint。</translation>
    </message>
    <message>
        <source>%1 holds sample values of masked columns.</source>
        <translation>%1 含有已脱敏列的样本值。</translation>
    </message>
    <message>
        <source>Code that runs in storage would read %1 without its masks.</source>
        <translation>在存储中运行的代码会绕过脱敏读取 %1。</translation>
    </message>
    <message>
        <source>Ask the operator to define it with a database client.</source>
        <translation>请管理员用数据库客户端定义它。</translation>
    </message>
    <message>
        <source>The Proxy loses track of the masks of %1 when it is named in this way.</source>
        <translation>以这种方式引用 %1 时，Proxy 无法跟踪它的脱敏。</translation>
    </message>
    <message>
        <source>The masked table %1 is used in a way that cannot be checked.</source>
        <translation>已脱敏的表 %1 的这种用法无法检查。</translation>
    </message>
    <message>
        <source>A statement on a masked table takes only plain comments.</source>
        <translation>已脱敏的表上的语句只接受普通注释。</translation>
    </message>
    <message>
        <source>Start a line comment with two dashes and a space, and do not nest comments.</source>
        <translation>行注释请以两个连字符加一个空格开头，且不要嵌套注释。</translation>
    </message>
    <message>
        <source>The rows of a masked table would be readable under a name that has no mask.</source>
        <translation>已脱敏的表中的行将可以通过没有脱敏的名称读取。</translation>
    </message>
    <message>
        <source>Plan dropping the mask rule first.</source>
        <translation>请先生成删除脱敏规则的计划。</translation>
    </message>
    <message>
        <source>An alias for the columns of a join cannot be checked against the masks.</source>
        <translation>连接结果的列别名无法对照脱敏规则检查。</translation>
    </message>
    <message>
        <source>The Proxy would not mask the column %1 where it is used here.</source>
        <translation>列 %1 用在此处时，Proxy 不会对它脱敏。</translation>
    </message>
    <message>
        <source>The Proxy would not mask the columns that %1 stands for here.</source>
        <translation>Proxy 不会对此处 %1 所代表的列脱敏。</translation>
    </message>
    <message>
        <source>The Proxy would cut a hint out of this statement and run what is left.</source>
        <translation>Proxy 会从此语句中剪掉 Hint，并执行剩余部分。</translation>
    </message>
    <message>
        <source>Send at most one hint, as a comment before the first keyword.</source>
        <translation>最多发送一个 Hint，并写成第一个关键字之前的注释。</translation>
    </message>
    <message>
        <source>A name in DistSQL cannot be empty, or hold a backtick, a NUL or a Proxy hint.</source>
        <translation>DistSQL 中的名称不能为空，也不能含有反引号、NUL 或 Proxy Hint。</translation>
    </message>
    <message>
        <source>A value in DistSQL cannot begin or end with white space, because the Proxy trims it.</source>
        <translation>DistSQL 中的值不能以空白开头或结尾，因为 Proxy 会去掉它们。</translation>
    </message>
    <message>
        <source>Remove the white space.</source>
        <translation>请去掉空白。</translation>
    </message>
    <message>
        <source>A value in DistSQL cannot hold both kinds of quote, a final backslash, a NUL or a Proxy hint.</source>
        <translation>DistSQL 中的值不能同时含有两种引号，也不能以反斜杠结尾，或含有 NUL 或 Proxy Hint。</translation>
    </message>
    <message>
        <source>Use another value.</source>
        <translation>请换一个值。</translation>
    </message>
    <message>
        <source>The secret behind %1 is not configured.</source>
        <translation>%1 所引用的密钥尚未配置。</translation>
    </message>
    <message>
        <source>Add it under `secrets:` in the configuration, or run the manual package.</source>
        <translation>请把它添加到配置的 `secrets:` 下，或执行手动执行包。</translation>
    </message>
    <message>
        <source>Qt has no TLS backend here.</source>
        <translation>此处的 Qt 没有 TLS 后端。</translation>
    </message>
    <message>
        <source>Install OpenSSL and Qt&apos;s TLS plugin.</source>
        <translation>请安装 OpenSSL 和 Qt 的 TLS 插件。</translation>
    </message>
    <message>
        <source>No certificate can be read from %1.</source>
        <translation>无法从 %1 读取证书。</translation>
    </message>
    <message>
        <source>Point transport.http.tls.certificate at a PEM file.</source>
        <translation>请让 transport.http.tls.certificate 指向 PEM 文件。</translation>
    </message>
    <message>
        <source>%1 holds no key for this certificate.</source>
        <translation>%1 中没有此证书的私钥。</translation>
    </message>
    <message>
        <source>Point transport.http.tls.key at its RSA or EC key, in PEM and with no passphrase.</source>
        <translation>请让 transport.http.tls.key 指向它的 RSA 或 EC 私钥，须为 PEM 格式且没有口令。</translation>
    </message>
    <message>
        <source>Anyone who can reach %1 could use the databases.</source>
        <translation>任何能访问 %1 的人都可以使用这些数据库。</translation>
    </message>
    <message>
        <source>The host is not known</source>
        <translation>无法识别该主机</translation>
    </message>
    <message>
        <source>Cannot listen on %1, port %2: %3.</source>
        <translation>无法在 %1 的端口 %2 上监听：&lt;%3?&gt;。</translation>
    </message>
    <message>
        <source>Choose another port or transport.http.bindHost.</source>
        <translation>请选择其他端口或 transport.http.bindHost。</translation>
    </message>
    <message>
        <source>%1 statement</source>
        <translation>%L1 条语句</translation>
    </message>
    <message>
        <source>%1 statements</source>
        <translation>%L1 条语句</translation>
    </message>
    <message>
        <source>No database is configured.</source>
        <translation>尚未配置数据库。</translation>
    </message>
    <message>
        <source>Add a ShardingSphere-Proxy under runtimeDatabases.</source>
        <translation>请在 runtimeDatabases 下添加一个 ShardingSphere-Proxy。</translation>
    </message>
    <message>
        <source>Call the planner again with this plan_id and the answers.</source>
        <translation>请带上此 plan_id 和答案再次调用计划工具。</translation>
    </message>
    <message>
        <source>The plugin %1 was not loaded. %2</source>
        <translation>插件 %1 未加载。&lt;%2?&gt;</translation>
    </message>
    <message>
        <source>The name of its tool %1 is taken.</source>
        <translation>它的工具名 %1 已被占用。</translation>
    </message>
    <message>
        <source>These names are taken: %1.</source>
        <translation>以下名称已被占用：%1。</translation>
    </message>
    <message>
        <source>Its resource %1 is not under %2.</source>
        <translation>它的资源 %1 不在 %2 之下。</translation>
    </message>
    <message>
        <source>The workflow kind %1 is taken.</source>
        <translation>工作流类型 %1 已被占用。</translation>
    </message>
    <message>
        <source>Its completer for %1 names no prompt or resource.</source>
        <translation>它为 %1 提供的补全没有指定提示词或资源。</translation>
    </message>
    <message>
        <source>It is not a Qt plugin: %1</source>
        <translation>它不是 Qt 插件：%1</translation>
    </message>
    <message>
        <source>It was built for %1, and this program needs %2. Build it again.</source>
        <translation>它是为 %1 构建的，而此程序需要 %2。请重新构建。</translation>
    </message>
    <message>
        <source>Its class does not list Feature in Q_INTERFACES.</source>
        <translation>它的类没有在 Q_INTERFACES 中列出 Feature。</translation>
    </message>
    <message>
        <source>There is a feature named %1 already.</source>
        <translation>已有名为 %1 的功能。</translation>
    </message>
    <message>
        <source>There is no feature named %1.</source>
        <translation>没有名为 %1 的功能。</translation>
    </message>
    <message>
        <source>Choose among %1, or none.</source>
        <translation>请从 %1 中选择，或选择 none。</translation>
    </message>
    <message>
        <source>This needs a ShardingSphere-Proxy, and &apos;%1&apos; is a plain %2 database.</source>
        <translation>这需要 ShardingSphere-Proxy，而“%1”是普通的 %2 数据库。</translation>
    </message>
    <message>
        <source>Name a database whose jdbcUrl points at a logical database of a Proxy.</source>
        <translation>请指定 jdbcUrl 指向 Proxy 逻辑库的数据库。</translation>
    </message>
    <message>
        <source>The time for these queries ran out.</source>
        <translation>这些查询的时间已用完。</translation>
    </message>
    <message>
        <source>A secret of %1 changes.</source>
        <translation>%1 的某个密钥将改变。</translation>
    </message>
    <message>
        <source>%1 cannot be filled in. %2</source>
        <translation>无法填入 %1。&lt;%2?&gt;</translation>
    </message>
    <message>
        <source>Have the operator set it under `secrets:` in the configuration, or use manual-only.</source>
        <translation>请管理员在配置的 `secrets:` 下设置它，或使用 manual-only。</translation>
    </message>
    <message>
        <source>The rules on the Proxy have changed meanwhile: %1.</source>
        <translation>Proxy 上的规则在此期间已改变：&lt;%1,&gt;。</translation>
    </message>
    <message>
        <source>Plan again from the rules as they are now.</source>
        <translation>请根据当前的规则重新生成计划。</translation>
    </message>
    <message>
        <source>&quot;%1&quot; works row by row, so it cannot be run by hand.</source>
        <translation>“&lt;%1?&gt;”需要逐行处理，无法手动执行。</translation>
    </message>
    <message>
        <source>Use review-then-execute, or plan without that step.</source>
        <translation>请使用 review-then-execute，或生成不含该步骤的计划。</translation>
    </message>
    <message>
        <source>Nothing has run. Any secret in the package is a placeholder.</source>
        <translation>尚未执行任何内容。执行包中的密钥都是占位符。</translation>
    </message>
    <message>
        <source>Fill in the placeholders, run the statements in order, then validate.</source>
        <translation>请填入占位符，按顺序执行各语句，然后验证。</translation>
    </message>
    <message>
        <source>The plan is %1, so it has nothing to apply.</source>
        <translation>计划的状态为 %1，没有可应用的内容。</translation>
    </message>
    <message>
        <source>Call its planner again with this plan_id.</source>
        <translation>请带上此 plan_id 再次调用它的计划工具。</translation>
    </message>
    <message>
        <source>The plan is being applied.</source>
        <translation>计划正在应用。</translation>
    </message>
    <message>
        <source>Wait for it with review-then-execute.</source>
        <translation>请用 review-then-execute 等待它。</translation>
    </message>
    <message>
        <source>Every step of the plan has run.</source>
        <translation>计划的每个步骤都已执行。</translation>
    </message>
    <message>
        <source>Validate it, or revert it.</source>
        <translation>请验证它，或将其回退。</translation>
    </message>
    <message>
        <source>The plan has not been previewed.</source>
        <translation>计划尚未预览。</translation>
    </message>
    <message>
        <source>Call with execution_mode preview first.</source>
        <translation>请先以 execution_mode preview 调用。</translation>
    </message>
    <message>
        <source>The steps left are: %1.</source>
        <translation>剩余的步骤有：%1。</translation>
    </message>
    <message>
        <source>The plan has no step %1.</source>
        <translation>计划没有步骤 %1。</translation>
    </message>
    <message>
        <source>Every step has run, but for those that run only when approved_steps names them.</source>
        <translation>除了须在 approved_steps 中指定才会执行的步骤，其余步骤都已执行。</translation>
    </message>
    <message>
        <source>None of approved_steps can run: each has run already, or waits for an earlier step.</source>
        <translation>approved_steps 中没有可执行的步骤：它们或已执行，或在等待更早的步骤。</translation>
    </message>
    <message>
        <source>The rules changed on the Proxy.</source>
        <translation>Proxy 上的规则已改变。</translation>
    </message>
    <message>
        <source>It was stopped.</source>
        <translation>它已被停止。</translation>
    </message>
    <message>
        <source>The Proxy accepted it, but its effect has not shown.</source>
        <translation>Proxy 已接受它，但尚未看到效果。</translation>
    </message>
    <message>
        <source>Apply again to wait longer; it is not sent twice. Validate to see what differs.</source>
        <translation>再次应用可继续等待；它不会被重复发送。验证可查看差异。</translation>
    </message>
    <message>
        <source>Apply again to continue; finished steps are not repeated.</source>
        <translation>再次应用即可继续；已完成的步骤不会重复。</translation>
    </message>
    <message>
        <source>&quot;%1&quot; did not finish. %2</source>
        <translation>“&lt;%1?&gt;”没有完成。&lt;%2?&gt;</translation>
    </message>
    <message>
        <source>no rule</source>
        <translation>没有规则</translation>
    </message>
    <message>
        <source>%1, with another secret</source>
        <translation>%1，但密钥不同</translation>
    </message>
    <message>
        <source>The Proxy does not do what the plan says.</source>
        <translation>Proxy 的行为与计划不符。</translation>
    </message>
    <message>
        <source>Find out who changed the rule, then plan again.</source>
        <translation>请查明是谁更改了规则，然后重新生成计划。</translation>
    </message>
    <message>
        <source>Apply the plan.</source>
        <translation>请应用该计划。</translation>
    </message>
    <message>
        <source>%1 other rules were compared.</source>
        <translation>已比对另外 %L1 条规则。</translation>
    </message>
    <message>
        <source>The plan is %1, so it cannot be validated yet.</source>
        <translation>计划的状态为 %1，还不能验证。</translation>
    </message>
    <message>
        <source>The validation was cancelled.</source>
        <translation>验证已取消。</translation>
    </message>
    <message>
        <source>Its statements were run by hand.</source>
        <translation>它的语句已手动执行。</translation>
    </message>
    <message>
        <source>Validation found a mismatch.</source>
        <translation>验证发现不一致。</translation>
    </message>
    <message>
        <source>Plan again, without plan_id.</source>
        <translation>请不带 plan_id 重新生成计划。</translation>
    </message>
    <message>
        <source>no sign that it has run</source>
        <translation>没有已执行的迹象</translation>
    </message>
    <message>
        <source>not run</source>
        <translation>未执行</translation>
    </message>
    <message>
        <source>The plan&apos;s server stopped while applying it.</source>
        <translation>计划的服务器在应用期间停止了。</translation>
    </message>
    <message>
        <source>The plan&apos;s server stopped while applying it, so only its rules were compared, without their secrets.</source>
        <translation>计划的服务器在应用期间停止了，因此只比对了它的规则，不含密钥。</translation>
    </message>
    <message>
        <source>Query the table to see that it works.</source>
        <translation>请查询该表，确认它能正常使用。</translation>
    </message>
    <message>
        <source>Give it again.</source>
        <translation>请重新提供。</translation>
    </message>
    <message>
        <source>The Proxy no longer holds the earlier %1 of %2, and it was never stored. %3</source>
        <translation>Proxy 已不再保存 %2 先前的 %1，而它也从未被存储过。&lt;%3?&gt;</translation>
    </message>
    <message>
        <source>Revert the later plans first, or plan the change that you want.</source>
        <translation>请先回退之后的计划，或为你想要的变更生成计划。</translation>
    </message>
    <message>
        <source>The plan changed nothing that can be reverted.</source>
        <translation>该计划没有可回退的更改。</translation>
    </message>
    <message>
        <source>Plan the change that you want with its own planner.</source>
        <translation>请用相应的计划类型为你想要的变更生成计划。</translation>
    </message>
    <message>
        <source>It must be text, a number or a boolean.</source>
        <translation>必须是文本、数字或布尔值。</translation>
    </message>
    <message>
        <source>Its secret_ref must name a configured secret.</source>
        <translation>它的 secret_ref 必须是已配置密钥的名称。</translation>
    </message>
    <message>
        <source>That is a placeholder. Give the value, or ${NAME}.</source>
        <translation>这是占位符。请提供真实的值，或 ${NAME}。</translation>
    </message>
    <message>
        <source>The plan was applied to %1, which is not among the configured databases.</source>
        <translation>该计划应用于 %1，而它不在已配置的数据库中。</translation>
    </message>
    <message>
        <source>Add a connection to it, and try again.</source>
        <translation>请添加到它的连接，然后重试。</translation>
    </message>
    <message>
        <source>Which database?</source>
        <translation>哪个数据库？</translation>
    </message>
    <message>
        <source>Which %1?</source>
        <translation>请填写 %1。</translation>
    </message>
    <message>
        <source>There is no planner %1.</source>
        <translation>不存在计划工具 %1。</translation>
    </message>
    <message>
        <source>The plan %1 belongs to another planning tool.</source>
        <translation>计划 %1 属于另一个计划工具。</translation>
    </message>
    <message>
        <source>Leave plan_id out to start a new plan.</source>
        <translation>去掉 plan_id 即可开始新计划。</translation>
    </message>
    <message>
        <source>Revert: %1</source>
        <translation>回退：&lt;%1?&gt;</translation>
    </message>
    <message>
        <source>This server has no planner for %1.</source>
        <translation>此服务器没有适用于 %1 的计划工具。</translation>
    </message>
    <message>
        <source>Start it with that feature.</source>
        <translation>请启用该功能后启动它。</translation>
    </message>
    <message>
        <source>You have applied no plan %1.</source>
        <translation>你没有应用过计划 %1。</translation>
    </message>
    <message>
        <source>Pass the plan_id of a plan that you applied.</source>
        <translation>请传入你应用过的计划的 plan_id。</translation>
    </message>
    <message>
        <source>The plan %1 has not been applied, so there is nothing to revert.</source>
        <translation>计划 %1 尚未应用，因此无需回退。</translation>
    </message>
    <message>
        <source>If it was run by hand, validate it first.</source>
        <translation>若它是手动执行的，请先验证。</translation>
    </message>
    <message>
        <source>The plan %1 is being applied.</source>
        <translation>计划 %1 正在应用。</translation>
    </message>
    <message>
        <source>Wait for it, or stop it.</source>
        <translation>请等待它完成，或停止它。</translation>
    </message>
    <message>
        <source>Its session has too many newer plans.</source>
        <translation>它的会话中有太多更新的计划。</translation>
    </message>
    <message>
        <source>The plan %1 has been applied to %2.</source>
        <translation>计划 %1 已应用于 %2。</translation>
    </message>
    <message>
        <source>Leave plan_id out to plan for another database.</source>
        <translation>去掉 plan_id 即可为其他数据库生成计划。</translation>
    </message>
    <message>
        <source>It was planned again.</source>
        <translation>它已被重新生成。</translation>
    </message>
    <message>
        <source>This session has no plan %1.</source>
        <translation>此会话没有计划 %1。</translation>
    </message>
    <message>
        <source>A plan lasts as long as the session that made it. Plan again, without plan_id. One that was applied can still be reverted.</source>
        <translation>计划只在生成它的会话期间有效。请不带 plan_id 重新生成。已应用的计划仍可回退。</translation>
    </message>
    <message>
        <source>The connection %1 has been removed, or now leads elsewhere.</source>
        <translation>连接 %1 已被移除，或已指向别处。</translation>
    </message>
    <message>
        <source>Its plan was discarded.</source>
        <translation>它的计划已被丢弃。</translation>
    </message>
    <message>
        <source>Pass the transaction_id that BEGIN returned. If that is lost, wait until the transaction times out, and send ROLLBACK.</source>
        <translation>请传入 BEGIN 返回的 transaction_id。若已丢失，请等待事务超时，然后发送 ROLLBACK。</translation>
    </message>
    <message>
        <source>Part of the statement may have taken effect all the same.</source>
        <translation>即便如此，该语句的一部分仍可能已经生效。</translation>
    </message>
    <message>
        <source>Look at the tables and their indexes before sending it again.</source>
        <translation>再次发送之前，请先查看相关的表及其索引。</translation>
    </message>
    <message>
        <source>%1 is a Countersign journal, which is never served.</source>
        <translation>%1 是 Countersign 的日志库，不会对外提供。</translation>
    </message>
    <message>
        <source>This change cannot be run by hand: it works row by row, or its steps take turns.</source>
        <translation>此变更无法手动执行：它需要逐行处理，或它的各步骤要交替进行。</translation>
    </message>
    <message>
        <source>Approve it here, or plan it without a backfill.</source>
        <translation>请在此批准，或生成不带回填的计划。</translation>
    </message>
    <message>
        <source>it did not answer in time</source>
        <translation>它没有及时应答</translation>
    </message>
    <message>
        <source>Select a masked column as it is, with or without an alias, in the outermost SELECT and straight from its table; beside a subquery in FROM, as table.column and with no *. Counting it and filtering by it work too.</source>
        <translation>请在最外层 SELECT 中直接从其所在的表原样选择已脱敏的列，可带别名；若 FROM 中还有子查询，请写成 table.column 且不要用 *。也可以对它计数或用它筛选。</translation>
    </message>
    <message>
        <source>%1 goes to every storage unit</source>
        <translation>%1 发往每个存储单元</translation>
    </message>
    <message>
        <source>%1 goes to one storage unit</source>
        <translation>%1 发往一个存储单元</translation>
    </message>
    <message>
        <source>%1 goes to %2</source>
        <translation>%1 发往 &lt;%2,&gt;</translation>
    </message>
    <message>
        <source>%1 gets a value for %2</source>
        <translation>%1 为 %2 生成值</translation>
    </message>
    <message>
        <source>%1 gets no value for %2</source>
        <translation>%1 不为 %2 生成值</translation>
    </message>
    <message>
        <source>%1 joins %2 pairs of physical tables</source>
        <translation>%1 连接 %L2 对物理表</translation>
    </message>
    <message>
        <source>The statement failed (%1), but may have taken effect.</source>
        <translation>语句失败（%1），但可能已经生效。</translation>
    </message>
</context>
</TS>
