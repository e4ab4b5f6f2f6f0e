#include "server/config/ConfigurationLoader.h"
#include "server/core/metadata/SampleQuery.h"
#include "server/database/Database.h"
#include "server/database/catalog/Catalog.h"
#include "tests/metadata/Items.h"
#include "tests/support/Check.h"
#include "tests/support/McpClient.h"
#include "tests/support/ScratchDatabase.h"

#include <QJsonDocument>

#include <map>

using namespace Countersign;

namespace {

constexpr int everyTarget = Lab::Server | Lab::Sqlite | Lab::Odbc | Lab::Proxy;

QString configurationOf(const Lab::ScratchDatabase &scratch)
{
    return u"runtimeDatabases:\n"_s + scratch.configurationEntry(u"client"_s, u"shop"_s)
           + u"metadataCacheSeconds: 600\n"_s;
}

DatabaseConfig databaseConfigOf(const Lab::ScratchDatabase &scratch)
{
    return parseConfiguration(configurationOf(scratch).toUtf8(), u"test.yaml"_s)->databases.first();
}

QStringList shopStatements(const Lab::Target &target)
{
    const auto comment = [&target](const QString &text) {
        return target.isMySql() ? u" COMMENT '%1'"_s.arg(text) : QString();
    };
    const QString reference = target.isProxy() ? QString() : u", FOREIGN KEY (buyer) REFERENCES users (id)"_s;
    QStringList statements{
        u"CREATE TABLE users (id INT NOT NULL PRIMARY KEY, phone VARCHAR(20) DEFAULT 'none'%1, orders_made INT)%2"_s
            .arg(comment(u"手机"_s), comment(u"People"_s)),
        u"CREATE TABLE orders (item INT NOT NULL, id INT NOT NULL, buyer INT, PRIMARY KEY (id, item)%1)"_s
            .arg(reference),
        u"CREATE UNIQUE INDEX by_buyer ON orders (buyer, id)"_s,
        u"CREATE TABLE old_orders (id INT)"_s,
        u"CREATE VIEW phones AS SELECT id FROM users"_s,
    };
    if (target.wire == Lab::Wire::PostgreSql)
        statements << u"COMMENT ON TABLE users IS 'People'"_s << u"COMMENT ON COLUMN users.phone IS '手机'"_s;
    if (!target.isProxy() && target.wire != Lab::Wire::Sqlite && !target.isOracleMySql())
        statements << u"CREATE SEQUENCE ticket START WITH 7"_s;
    if (target.isProxy()) {
        statements.prepend(u"CREATE SHARDING TABLE RULE orders (STORAGE_UNITS(ds0, ds1), SHARDING_COLUMN=id, "
                           "TYPE(NAME='MOD', PROPERTIES('sharding-count'='4')))"_s);
    }
    return statements;
}

// A small shop on one target, served under the name "shop".
struct Shop
{
    std::unique_ptr<Lab::ScratchDatabase> scratch;
    std::unique_ptr<McpClient> client;

    const Lab::Target &target() const { return scratch->target(); }
    QString schema() const { return target().wire == Lab::Wire::PostgreSql ? u"public"_s : u"shop"_s; }
    QString uri(const QString &path) const
    {
        return u"shardingsphere://databases/shop/schemas/"_s + schema() + path;
    }
    QJsonValue read(const QString &path) const { return client->read(uri(path)); }
    Result<> execute(const QString &sql) const
    {
        const ToolReply reply =
            client->call(u"execute_update"_s,
                         {{u"database"_s, u"shop"_s}, {u"sql"_s, sql}, {u"execution_mode"_s, u"execute"_s}});
        return reply.isError ? Error{ErrorCode::QueryFailed, QString::fromUtf8(reply.text)} : Result<>();
    }
    QJsonValue search(const QJsonObject &arguments) const
    {
        return client->call(u"search_metadata"_s, arguments).payload;
    }
};

Result<Shop> openShop(const Lab::Target &target, const QStringList &statements)
{
    Shop shop;
    ASSIGN_OR_RETURN(shop.scratch, Lab::ScratchDatabase::create(target));
    RETURN_IF_ERROR(shop.scratch->connection().run(statements));
    shop.client = std::make_unique<McpClient>(configurationOf(*shop.scratch));
    if (!shop.client->start())
        return Error{ErrorCode::Internal, QString::fromUtf8(shop.client->log())};
    return shop;
}

// Each server's cheapest kind of table, one that needs no data file, made in its cheapest way.
QStringList manyTables(const Lab::Target &target, int count)
{
    QStringList columns;
    for (int column = 0; column < 30; ++column)
        columns.append(u"c%1 INT"_s.arg(column));
    const QString definition = u" (%1)"_s.arg(columns.join(u", "_s));
    QStringList statements;
    if (target.wire == Lab::Wire::PostgreSql) {
        // One transaction for them all would use up the server's locks.
        constexpr int batch = 250;
        for (int first = 0; first < count; first += batch) {
            statements.append(u"DO $$ BEGIN FOR n IN %1..%2 LOOP EXECUTE 'CREATE TABLE t' || n || "
                              "'%3 PARTITION BY HASH (c0)'; END LOOP; END $$"_s.arg(first)
                                  .arg(std::min(first + batch, count) - 1)
                                  .arg(definition));
        }
        return statements;
    }
    for (int table = 0; table < count; ++table) {
        const QString inMemory = table == 0 ? definition + u" ENGINE=MEMORY"_s : u" LIKE t0"_s;
        statements.append(u"CREATE TABLE t%1"_s.arg(table) + (target.isMySql() ? inMemory : definition));
    }
    return target.isMySql() ? statements : QStringList{u"BEGIN"_s} + statements << u"COMMIT"_s;
}

QSet<QString> tablesOnEveryPage(const Shop &shop)
{
    QSet<QString> listed;
    for (QString uri = shop.uri(u"/tables"_s); !uri.isEmpty();) {
        const QJsonObject page = shop.client->read(uri);
        const QJsonArray items = page.value(u"items").toArray();
        for (const auto &item : items)
            listed.insert(fieldsOf(item, u"table"_s));
        uri = page.value(u"next_page_uri").toString();
    }
    return listed;
}

} // namespace

#define OPEN_SHOP(shop)                                                                                      \
    VERIFY_OK(sharedShop());                                                                                 \
    const Shop &shop = *sharedShop() // NOLINT(bugprone-macro-parentheses): it declares the name

class tst_Metadata : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { Lab::addTargetRows(everyTarget); }
    void cleanupTestCase() { m_shops.clear(); }

    void listsLogicalObjects();
    void describesTables();
    void describesKeysAndIndexes();
    void explainsUnknownObjects();
    void reportsCapabilities();
    void searchPutsExactMatchesFirst();
    void searchGuidesTheCaller();
    void completesNames();
    void plannersFindAnyLetterCase();
    void ownDdlClearsTheCache();
    void othersDdlShowsOnceTheCacheExpires();
    void oddNamesStayNames();
    void estimatesRowsFromStatistics();
    void encryptedColumnAppearsOnce();
    void showsOtherSchemas();
    void proxyShowsForeignKeys();
    void proxyListsAndSearchesManyTables();
    void scalesToFiveThousandTables();

private:
    const Result<Shop> &sharedShop();

    std::map<QString, Result<Shop>> m_shops;
};

const Result<Shop> &tst_Metadata::sharedShop()
{
    QFETCH_GLOBAL(QString, target);
    if (!m_shops.contains(target))
        m_shops.emplace(target, openShop(Lab::target(target), shopStatements(Lab::target(target))));
    return m_shops.at(target);
}

void tst_Metadata::listsLogicalObjects()
{
    OPEN_SHOP(shop);
    const QJsonValue databases = shop.client->read(u"shardingsphere://databases"_s);
    QCOMPARE(eachOf(databases[u"items"], u"database approval"_s), u"shop client");
    QCOMPARE(databases[u"items"][0][u"proxy"].toBool(), shop.target().isProxy());
    QVERIFY(!fieldsOf(databases, u"items/0/databaseVersion"_s).isEmpty());
    const QJsonValue database = shop.client->read(u"shardingsphere://databases/shop"_s);
    QCOMPARE(eachOf(database[u"item"][u"schemas"], u"schema"_s), shop.schema());

    const QJsonValue tables = shop.read(u"/tables"_s);
    QCOMPARE(eachOf(tables[u"items"], u"table"_s), u"old_orders, orders, users");
    QCOMPARE(fieldsOf(tables, u"response_mode count total_count has_more continuation_mode"_s),
             u"list 3 3 false none");
    QCOMPARE(fieldsOf(tables, u"parent_resource/uri"_s), shop.uri({}));
    QCOMPARE(eachOf(shop.read({})[u"item"][u"views"], u"view"_s), u"phones");
    QCOMPARE(eachOf(shop.read(u"/views/phones/columns"_s)[u"items"], u"table view column"_s), u" phones id");
    QCOMPARE(fieldsOf(shop.read(u"/views/phones/columns/id"_s), u"found object_scope"_s), u"true column");
}

void tst_Metadata::describesTables()
{
    OPEN_SHOP(shop);
    const QJsonValue users = shop.read(u"/tables/users"_s);
    QCOMPARE(fieldsOf(users, u"response_mode object_scope found"_s), u"detail logical-table true");
    QCOMPARE(eachOf(users[u"next_resources"], u"uri"_s),
             shop.uri(u"/tables/users/columns, "_s) + shop.uri(u"/tables/users/indexes"_s));
    QCOMPARE(eachOf(users[u"item"][u"columns"], u"column ordinalPosition jdbcType nullability primaryKey"_s),
             u"id 1 4 not_nullable true, phone 2 12 nullable false, orders_made 3 4 nullable false");
    QCOMPARE(fieldsOf(users, u"item/columns/2/defaultValue"_s), u"null");

    const QJsonValue phone = shop.read(u"/tables/users/columns/phone"_s)[u"item"];
    VERIFY_CONTAINS(phone[u"nativeTypeName"].toString(), u"(20)");
    VERIFY_CONTAINS(phone[u"defaultValue"].toString(), u"none");
    if (shop.target().wire != Lab::Wire::Sqlite)
        QCOMPARE(fieldsOf(users, u"item/comment item/columns/1/comment"_s), u"People 手机");
}

void tst_Metadata::describesKeysAndIndexes()
{
    OPEN_SHOP(shop);
    const QJsonValue orders = shop.read(u"/tables/orders"_s)[u"item"];
    QCOMPARE(fieldsOf(orders, u"primaryKey"_s), u"id+item");
    QCOMPARE(orders[u"indexes"].toArray().size(), 2);
    QVERIFY(!eachOf(orders[u"indexes"], u"index"_s).contains(u"_0"));
    QCOMPARE(
        fieldsOf(shop.read(u"/tables/orders/indexes/by_buyer"_s), u"item/columns item/unique item/primary"_s),
        u"buyer+id true false");
    if (!shop.target().isProxy()) {
        QCOMPARE(
            eachOf(orders[u"foreignKeys"], u"columns referencedSchema referencedTable referencedColumns"_s),
            u"buyer %1 users id"_s.arg(shop.schema()));
    }
}

void tst_Metadata::explainsUnknownObjects()
{
    OPEN_SHOP(shop);
    const QString fields =
        u"count empty_state/category recovery/requested_token next_actions/0/resource_uri"_s;
    const auto explain = [&](const QString &uri) { return fieldsOf(shop.client->read(uri), fields); };
    QCOMPARE(explain(shop.uri(u"/tables/USERS"_s)),
             u"0 object_not_visible USERS "_s + shop.uri(u"/tables"_s));
    QCOMPARE(explain(shop.uri(u"/tables/phones"_s)),
             u"0 object_not_visible phones "_s + shop.uri(u"/tables"_s));
    QCOMPARE(explain(shop.uri(u"/views/users/columns"_s)),
             u"0 empty_scope users "_s + shop.uri(u"/views/users"_s));
    VERIFY_CONTAINS(explain(shop.uri(u"x/tables/users"_s)), u"0 schema_not_visible users");
    VERIFY_CONTAINS(explain(u"shardingsphere://databases/shop/schemas/information_schema/views"_s),
                    u"0 empty_scope");
    QCOMPARE(explain(u"shardingsphere://databases/a%2Fb"_s),
             u"0 unknown_database a/b shardingsphere://databases");
    for (const QString &name :
         {u"orders_0"_s, u"%27%22%60%5C%3F%25"_s, u"%F0%9F%98%80"_s, QString(300, u'x')})
        VERIFY_CONTAINS(
            QString::fromUtf8(QJsonDocument(shop.client->read(shop.uri(u"/tables/"_s + name))).toJson()),
            u"\"state\": \"no_items\"");
    QCOMPARE(fieldsOf(shop.read(u"/tables/users%00"_s), u"error/code"_s), u"-32002");
    QCOMPARE(fieldsOf(shop.read(u"/tables?offset=-1"_s), u"error/code"_s), u"-32602");
}

void tst_Metadata::reportsCapabilities()
{
    OPEN_SHOP(shop);
    QCOMPARE(fieldsOf(shop.client->call(u"validate_runtime_database"_s, {{u"database"_s, u"shop"_s}}).payload,
                      u"status category checks/4/status"_s),
             u"ready ready passed");
    const QJsonValue capabilities = shop.client->read(u"shardingsphere://databases/shop/capabilities"_s);
    const bool postgres = shop.target().wire == Lab::Wire::PostgreSql;
    QCOMPARE(
        fieldsOf(capabilities, u"defaultSchemaSemantics supportsCrossSchemaSql supportsExplainAnalyze"_s),
        postgres
            ? u"NATIVE_SCHEMA true true"_s
            : u"DATABASE_AS_SCHEMA false %1"_s.arg(shop.target().isOracleMySql() ? u"true"_s : u"false"_s));

    if (!fieldsOf(capabilities, u"supportedObjectTypes"_s).contains(u"SEQUENCE")) {
        QVERIFY(!postgres || shop.target().isProxy());
        QCOMPARE(fieldsOf(shop.read(u"/sequences"_s), u"error/code"_s), u"-32602");
        return;
    }
    QCOMPARE(eachOf(shop.read(u"/sequences"_s)[u"items"], u"sequence"_s), u"ticket");
    QCOMPARE(fieldsOf(shop.read(u"/sequences/ticket"_s), u"found item/start"_s),
             postgres ? u"true 7"_s : u"true "_s);
}

void tst_Metadata::searchPutsExactMatchesFirst()
{
    OPEN_SHOP(shop);
    const QJsonArray types{u"table"_s, u"column"_s};
    const QJsonValue found = shop.search({{u"query"_s, u" ORDERS "_s}, {u"object_types"_s, types}});
    QCOMPARE(eachOf(found[u"items"], u"match_kind table name"_s),
             u"exact orders orders, exact orders buyer, exact orders id, exact orders item, "
             "prefix users orders_made, contains old_orders old_orders, contains old_orders id");
    QCOMPARE(fieldsOf(found, u"items/1/matched_fields items/1/matched_value total_match_count"_s),
             u"table orders 7");
    QCOMPARE(fieldsOf(found, u"ambiguity_state/duplicated_names"_s), u"id");

    const QJsonArray everything = shop.search({{u"database"_s, u"shop"_s}})[u"items"].toArray();
    QVERIFY(everything.size() > 15);
    for (const auto &hit : everything) {
        const QString uri = fieldsOf(hit, u"resource/uri"_s);
        QVERIFY2(shop.client->read(uri).value(u"found").toBool(), qPrintable(uri));
    }
}

void tst_Metadata::searchGuidesTheCaller()
{
    OPEN_SHOP(shop);
    QCOMPARE(fieldsOf(shop.search({}), u"count search_context/broad_search_guarded next_actions/0/type"_s),
             u"1 true ask_user");
    const QString fields = u"empty_state/state empty_state/category next_actions/0/type"_s;
    QCOMPARE(fieldsOf(shop.search({{u"query"_s, u"%"_s}}), fields), u"no_match object_not_visible tool_call");
    QCOMPARE(fieldsOf(shop.search({{u"database"_s, u"x"_s}}), fields),
             u"no_items unknown_database resource_read");
    QCOMPARE(fieldsOf(shop.search({{u"database"_s, u"shop"_s}, {u"schema"_s, u"x"_s}}), fields),
             u"no_items schema_not_visible tool_call");
    QVERIFY(shop.client->call(u"search_metadata"_s, {{u"schema"_s, u"public"_s}}).isError);
}

void tst_Metadata::completesNames()
{
    OPEN_SHOP(shop);
    McpClient &client = *shop.client;
    const QString table = u"shardingsphere://databases/{database}/schemas/{schema}/tables/{table}"_s;
    const QString column = table + u"/columns/{column}"_s;
    QCOMPARE(client.complete(u"inspect_metadata"_s, u"database"_s), QStringList{u"shop"_s});
    QCOMPARE(client.complete(u"safe_sql_execution"_s, u"schema"_s), QStringList{shop.schema()});
    QCOMPARE(client.complete(table, u"table"_s, u"O"_s).join(u' '), u"old_orders orders");
    QCOMPARE(client.complete(column, u"column"_s, u"p"_s, {{u"table"_s, u"users"_s}}),
             QStringList{u"phone"_s});
    QCOMPARE(client.complete(table + u"/indexes/{index}"_s, u"index"_s, u"by"_s, {{u"table"_s, u"orders"_s}}),
             QStringList{u"by_buyer"_s});
    QCOMPARE(client.complete(column, u"column"_s), QStringList());
    QCOMPARE(client.complete(table, u"table"_s, {}, {{u"database"_s, u"other"_s}}), QStringList());
}

void tst_Metadata::plannersFindAnyLetterCase()
{
    OPEN_SHOP(shop);
    Database database(databaseConfigOf(*shop.scratch));
    const auto found = database.catalog().freshTable({}, u"USERS"_s);
    VERIFY_OK(found);
    const TableInfo users = found->value_or(TableInfo());
    QCOMPARE(users.name, u"users");
    QCOMPARE(users.column(u"PHONE"_s)->length, 20);
    QCOMPARE(users.column(u"phone"_s)->family, TypeFamily::Text);
    QVERIFY(!*database.catalog().freshTable(u"elsewhere"_s, u"users"_s));
}

void tst_Metadata::ownDdlClearsTheCache()
{
    OPEN_SHOP(shop);
    const auto columns = [&shop] {
        return eachOf(shop.read(u"/tables/old_orders/columns"_s)[u"items"], u"column"_s);
    };
    QCOMPARE(columns(), u"id");
    VERIFY_OK(shop.scratch->connection().run(u"ALTER TABLE old_orders ADD COLUMN theirs INT"_s));
    QCOMPARE(columns(), u"id");
    VERIFY_OK(shop.execute(u"ALTER TABLE old_orders ADD COLUMN ours INT"_s));
    QCOMPARE(columns(), u"id, theirs, ours");
}

void tst_Metadata::othersDdlShowsOnceTheCacheExpires()
{
    OPEN_SHOP(shop);
    Database database(databaseConfigOf(*shop.scratch));
    database.catalog().setCacheLifetime(200ms);
    const auto tableCount = [&database] { return database.catalog().tables({}).valueOr({}).size(); };
    const qsizetype before = tableCount();
    VERIFY_OK(shop.scratch->connection().run(u"CREATE TABLE late (id INT)"_s));
    QTRY_COMPARE_WITH_TIMEOUT(tableCount(), before + 1, 60000);
}

void tst_Metadata::oddNamesStayNames()
{
    OPEN_SHOP(shop);
    const QString name = shop.target().isProxy() ? u"订单 a"_s : u"订单 'a'/b?%"_s;
    const QString quoted = shop.target().isMySql() ? u'`' + name + u'`' : u'"' + name + u'"';
    VERIFY_OK(shop.scratch->connection().run(u"CREATE TABLE %1 (%1 INT)"_s.arg(quoted)));
    const QString encoded = QString::fromLatin1(QUrl::toPercentEncoding(name));
    const QString path = u"/tables/"_s + encoded + u"/columns/"_s + encoded;
    QCOMPARE(fieldsOf(shop.read(path), u"item/table item/column self_uri"_s),
             name + u' ' + name + u' ' + shop.uri(path));
}

void tst_Metadata::estimatesRowsFromStatistics()
{
    OPEN_SHOP(shop);
    VERIFY_OK(shop.scratch->connection().run({u"CREATE TABLE counted (id INT PRIMARY KEY)"_s,
                                              u"INSERT INTO counted (id) VALUES (1), (2), (3)"_s}));
    Lab::Connection &storage =
        shop.target().isProxy() ? shop.scratch->storage(0) : shop.scratch->connection();
    VERIFY_OK(storage.run(shop.target().isMySql() ? u"ANALYZE TABLE counted"_s : u"ANALYZE counted"_s));
    QCOMPARE(fieldsOf(shop.read(u"/tables/counted"_s), u"item/estimatedRows"_s), u"3");
}

void tst_Metadata::encryptedColumnAppearsOnce()
{
    OPEN_SHOP(shop);
    if (!shop.target().isProxy())
        QSKIP("Only a Proxy encrypts.");
    VERIFY_OK(shop.scratch->connection().run(
        {u"CREATE TABLE cards (id INT PRIMARY KEY, pan VARCHAR(19), pan_c VARCHAR(99), pan_q VARCHAR(32), cvv_c TEXT)"_s,
         u"CREATE INDEX by_pan ON cards (pan_q)"_s,
         u"CREATE ENCRYPT RULE cards (COLUMNS((NAME=pan, CIPHER=pan_c, ASSISTED_QUERY_COLUMN=pan_q, %1, "
         "ASSISTED_QUERY_ALGORITHM(TYPE(NAME='MD5'))), (NAME=cvv, CIPHER=cvv_c, %1)))"_s.arg(
             u"ENCRYPT_ALGORITHM(TYPE(NAME='AES', PROPERTIES('aes-key-value'='planted-key', "
             "'digest-algorithm-name'='SHA-1')))"_s)}));
    const QJsonValue cards = shop.read(u"/tables/cards"_s)[u"item"];
    QCOMPARE(eachOf(cards[u"columns"], u"column"_s), u"id, pan, cvv");
    VERIFY_CONTAINS(fieldsOf(cards, u"columns/1/nativeTypeName"_s), u"(19)");
    VERIFY_CONTAINS(eachOf(cards[u"indexes"], u"index columns"_s) + u',', u"by_pan pan,");
    QVERIFY(!shop.client->transcript().contains("planted-key"));
}

void tst_Metadata::showsOtherSchemas()
{
    OPEN_SHOP(shop);
    if (shop.target().wire != Lab::Wire::PostgreSql || shop.target().proxyVersion == u"5.5.2")
        QSKIP("This target tells of one schema only.");
    for (const QString &sql :
         {u"CREATE SCHEMA sales"_s, u"CREATE TABLE sales.leads (lead_id INT PRIMARY KEY)"_s})
        VERIFY_OK(shop.execute(sql));
    const QString schemas = u"shardingsphere://databases/shop/schemas"_s;
    QCOMPARE(eachOf(shop.client->read(schemas).value(u"items"), u"schema"_s), u"public, sales");
    QCOMPARE(eachOf(shop.client->read(schemas + u"/sales/tables"_s).value(u"items"), u"table"_s), u"leads");
    QCOMPARE(fieldsOf(shop.client->read(schemas + u"/sales/tables/leads"_s), u"item/primaryKey"_s),
             u"lead_id");
    QCOMPARE(fieldsOf(shop.client->read(schemas + u"/sales/tables/users"_s), u"found"_s), u"false");
    QCOMPARE(eachOf(shop.search({{u"query"_s, u"lead_"_s}})[u"items"], u"schema table name"_s),
             u"sales leads lead_id");
    const ServerInfo server{.dialect = Dialect::PostgreSql, .isProxy = shop.target().isProxy()};
    TableInfo leads;
    leads.schema = u"sales"_s;
    leads.name = u"leads"_s;
    QCOMPARE(qualifiedName(leads, server), QStringList({u"sales"_s, u"leads"_s}));
}

void tst_Metadata::proxyShowsForeignKeys()
{
    OPEN_SHOP(shop);
    if (!shop.target().isProxy())
        QSKIP("describesKeysAndIndexes() covers a plain database.");
    VERIFY_OK(shop.execute(
        u"CREATE TABLE notes (author INT, CONSTRAINT by_user FOREIGN KEY (author) REFERENCES users (id))"_s));
    QCOMPARE(eachOf(shop.read(u"/tables/notes"_s)[u"item"][u"foreignKeys"],
                    u"name columns referencedSchema referencedTable referencedColumns"_s),
             u"by_user author %1 users id"_s.arg(shop.schema()));
}

// Fewer than elsewhere, since a Proxy takes long to load them, yet more than one page and one batch.
void tst_Metadata::proxyListsAndSearchesManyTables()
{
    QFETCH_GLOBAL(QString, target);
    const Lab::Target proxy = Lab::target(target);
    if (!proxy.isProxy())
        QSKIP("scalesToFiveThousandTables() covers a plain database.");
    const Result<Shop> shop = openShop(proxy, {});
    VERIFY_OK(shop);
    VERIFY_OK(shop->scratch->storage(0).run(manyTables(proxy, 210)));
    VERIFY_OK(shop->scratch->connection().run(proxy.isMySql() ? u"LOAD SINGLE TABLE ds0.*"_s
                                                              : u"LOAD SINGLE TABLE ds0.public.*"_s));
    if (proxy.proxyVersion != u"5.5.2") // which has read them already
        VERIFY_OK(shop->scratch->connection().run(u"REFRESH TABLE METADATA"_s));
    QCOMPARE(tablesOnEveryPage(*shop).size(), 210);
    QCOMPARE(fieldsOf(shop->search({{u"query"_s, u"c29"_s}}), u"total_match_count"_s), u"210");
}

void tst_Metadata::scalesToFiveThousandTables()
{
    QFETCH_GLOBAL(QString, target);
    const Lab::Target server = Lab::target(target);
    if (server.isProxy() || !server.odbcDriver.isEmpty())
        QSKIP("The large schema is made once for each kind of storage, and read over ODBC there too.");
    Result<Shop> shop = openShop(server, manyTables(server, 5000));
    VERIFY_OK(shop);

    const auto verifyListsAndSearch = [&shop] {
        QCOMPARE(fieldsOf(shop->read(u"/tables"_s), u"count total_count truncated continuation_mode"_s),
                 u"100 5000 true metadata_search");
        QCOMPARE(tablesOnEveryPage(*shop).size(), 5000);
        const QString fields = u"items/0/name items/0/match_kind total_match_count next_offset"_s;
        QCOMPARE(fieldsOf(shop->search({{u"query"_s, u"T49"_s}}), fields), u"t49 exact 3441 100");
        QCOMPARE(fieldsOf(shop->search({{u"query"_s, u"T49"_s}, {u"offset"_s, 3440}}), fields),
                 u"c9 prefix 3441 ");
    };
    verifyListsAndSearch();
    if (server.wire == Lab::Wire::Sqlite || server.isOracleMySql())
        return;
    const QString odbcUrl = u"jdbc:odbc:Driver={%1};Server=127.0.0.1;Port=%2;Database=%3"_s.arg(
        Lab::target(u"odbc-"_s + target).odbcDriver, QString::number(server.port), shop->scratch->name());
    shop->client = std::make_unique<McpClient>(
        configurationOf(*shop->scratch).replace(shop->scratch->jdbcUrl(), odbcUrl));
    QVERIFY2(shop->client->start(), shop->client->log());
    verifyListsAndSearch();

    // The session's own counters tell how much of the catalog one look-up read.
    Database database(databaseConfigOf(*shop->scratch));
    Result<Connection> connection = database.connect();
    VERIFY_OK(connection);
    VERIFY_OK(connection->begin());
    const QString counter = server.isMySql()
                                ? u"SELECT variable_value FROM information_schema.session_status "
                                  "WHERE variable_name = 'HANDLER_TMP_WRITE'"_s
                                : u"SELECT sum(pg_stat_get_xact_tuples_returned(oid)) FROM "
                                  "unnest('{pg_class,pg_attribute}'::regclass[]) AS oid"_s;
    const auto work = [&] { return connection->read(counter)->scalar().toInteger().value(); };
    const qint64 before = work();
    QCOMPARE(database.catalog().freshTable(*connection, {}, u"t4321"_s)->value().columns.size(), 30);
    QVERIFY(work() - before < 2500);
}

QTEST_GUILESS_MAIN(tst_Metadata)

#include "tst_metadata.moc"
