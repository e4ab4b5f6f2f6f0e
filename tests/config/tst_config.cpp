#include "server/config/ConfigurationLoader.h"
#include "server/config/JdbcUrl.h"
#include "tests/support/Files.h"
#include "tests/support/Lab.h"

#include <QRandomGenerator>
#include <QStringEncoder>
#include <QTemporaryDir>
#include <QTest>

using namespace Countersign;

namespace {

const char shopYaml[] = "runtimeDatabases:\n"
                        "  shop:\n"
                        "    jdbcUrl: jdbc:mysql://db:3307/shop\n";

LoadOptions testOptions()
{
    LoadOptions options;
    options.environment = {};
    options.environment.insert(u"PASSWORD"_s, u" a@b:c/#?%41;}'\\ é"_s);
    options.environment.insert(u"HOST"_s, u"db.example"_s);
    options.environment.insert(u"EMPTY"_s, QString());
    options.keychain = [](const QString &name) -> Result<QString> {
        if (name == u"shop")
            return u"from the keychain"_s;
        return Error{ErrorCode::NotFound, u"no such entry"_s};
    };
    return options;
}

Result<Configuration> parseYaml(const QByteArray &yaml)
{
    return parseConfiguration(yaml, u"/etc/我的 files/c.yaml"_s, testOptions());
}

template<typename T>
QByteArray whyNot(const Result<T> &result)
{
    return result ? "it was accepted" : result.error().text().toUtf8();
}

QByteArray encoded(const QByteArray &utf8, QStringConverter::Encoding encoding, bool withMark)
{
    const auto flags = withMark ? QStringConverter::Flag::WriteBom : QStringConverter::Flag::Default;
    return QStringEncoder(encoding, flags).encode(QString::fromUtf8(utf8));
}

QString sourceText(const QString &relativePath)
{
    return QString::fromUtf8(contentsOf(Lab::sourcePath(relativePath)));
}

} // namespace

class tst_Config : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void readsEverySetting();
    void loadsTheExample();
    void loadsEveryExampleInTheDocs();
    void documentsEveryKey_data();
    void documentsEveryKey();
    void readsUpstreamSpellings_data();
    void readsUpstreamSpellings();
    void readsFilesAsPeopleSaveThem_data();
    void readsFilesAsPeopleSaveThem();
    void keepsPasswordsAsWritten_data();
    void keepsPasswordsAsWritten();
    void namesLineAndCause_data();
    void namesLineAndCause();
    void approvalFlagNeverLoosens();
    void readsUrls_data();
    void readsUrls();
    void readsUrlOptions();
    void findsPercentEncodedSqliteFile();
    void readsTlsOptions_data();
    void readsTlsOptions();
    void refusesUrls_data();
    void refusesUrls();
    void damagedFilesLoadOrNameALine();
};

void tst_Config::readsEverySetting()
{
    const auto loaded = parseYaml("runtimeDatabases:\n"
                                  "  zebra: &common\n"
                                  "    jdbcUrl: jdbc:postgresql://${HOST}\n"
                                  "    username: agent\n"
                                  "    approval: READ_ONLY\n"
                                  "    environment: 生产\n"
                                  "    maxConnections: '3'\n"
                                  "  apple: {<<: *common, jdbcUrl: 'sqlite:数据/a b.db'}\n"
                                  "secrets: {KEY: 'keychain:shop'}\n"
                                  "approvalWaitSeconds: 0\n"
                                  "approvalExpiryMinutes: \"010\"\n"
                                  "journal: {jdbcUrl: 'jdbc:postgresql://j/queue', username: asker}\n"
                                  "transport:\n"
                                  "  http:\n"
                                  "    bindHost: '[::]'\n"
                                  "    accessToken: one\n"
                                  "    tokens: {ci: two}\n"
                                  "    tls: {certificate: cert.pem, key: ../key.pem}\n"
                                  "    allowedOrigins: ['https://a', 'https://b']\n"
                                  "    allowedHosts: a, b\n"
                                  "    maxSessions: 7\n"
                                  "    sessionAttributionSource: {subjectHeader: X-User}\n");
    QVERIFY2(loaded, whyNot(loaded));
    QCOMPARE(loaded->databases.size(), 2);
    const DatabaseConfig &zebra = loaded->databases.first();
    QCOMPARE(zebra.endpoint.displayName(), u"agent@db.example:5432/zebra");
    QCOMPARE(zebra.environment, u"生产");
    QCOMPARE(zebra.maxConnections, 3);
    const DatabaseConfig *apple = loaded->database(u"apple"_s);
    QCOMPARE(apple->endpoint.database, u"/etc/我的 files/数据/a b.db");
    QCOMPARE(apple->approval, ApprovalMode::ReadOnly);
    QCOMPARE(loaded->secrets.value(u"KEY"_s), u"from the keychain");
    QCOMPARE(loaded->approvalWaitSeconds, 0);
    QCOMPARE(loaded->approvalExpiryMinutes, 10);
    QCOMPARE(loaded->backfillWaitSeconds, 40);
    QCOMPARE(loaded->journal.value().displayName(), u"asker@j:5432/queue");

    const HttpConfig &http = loaded->http;
    QCOMPARE(loaded->transport, TransportType::Http);
    QCOMPARE(http.bindHost, u"::");
    QCOMPARE(http.tokens, (QMap<QString, QString>{{u"default"_s, u"one"_s}, {u"ci"_s, u"two"_s}}));
    QCOMPARE(http.tls.value().key, u"/etc/key.pem");
    QCOMPARE(http.allowedOrigins, (QStringList{u"https://a"_s, u"https://b"_s}));
    QCOMPARE(http.allowedHosts, (QStringList{u"a"_s, u"b"_s}));
    QCOMPARE(http.maxSessions, 7);
    QCOMPARE(http.sessionAttribution.value().subjectHeader, u"X-User");
    QCOMPARE(http.sessionAttribution.value().sourceHeader, u"X-ShardingSphere-MCP-Source");
}

void tst_Config::loadsTheExample()
{
    LoadOptions options;
    for (const QString &name : {u"ORDERS_PASSWORD"_s, u"ORDERS_AES_KEY"_s, u"MCP_TOKEN"_s})
        options.environment.insert(name, u"x"_s);
    const auto loaded = loadConfiguration(Lab::sourcePath(u"examples/countersign.yaml"_s), options);
    QVERIFY2(loaded, whyNot(loaded));
    QCOMPARE(loaded->databases.size(), 2);

    const auto missing = loadConfiguration(u"/no/such.yaml"_s);
    QVERIFY2(whyNot(missing).startsWith("/no/such.yaml: "), whyNot(missing));
}

void tst_Config::loadsEveryExampleInTheDocs()
{
    const QRegularExpression yamlBlock(u"^```ya?ml\n([^`]*)^```"_s, QRegularExpression::MultilineOption);
    const QRegularExpression topLevelKey(u"^(runtimeDatabases|transport|secrets|journal|approval\\w+):"_s,
                                         QRegularExpression::MultilineOption);
    const QRegularExpression variable(uR"(\$\{(\w+)\})"_s);
    QStringList pages = QDir(Lab::sourcePath(u"docs"_s)).entryList({u"*.md"_s});
    pages.append(u"../README.md"_s);
    int examples = 0;
    for (const QString &page : std::as_const(pages)) {
        for (auto blocks = yamlBlock.globalMatch(sourceText(u"docs/"_s + page)); blocks.hasNext();) {
            const QString yaml = blocks.next().captured(1);
            if (!yaml.contains(topLevelKey))
                continue;
            LoadOptions options{.keychain = [](const QString &name) -> Result<QString> { return name; }};
            for (auto names = variable.globalMatch(yaml); names.hasNext();) {
                const QString name = names.next().captured(1);
                options.environment.insert(name, name);
            }
            const auto loaded = parseConfiguration(yaml.toUtf8(), page, options);
            QVERIFY2(loaded, whyNot(loaded));
            ++examples;
        }
    }
    QVERIFY(examples >= 2);
}

void tst_Config::documentsEveryKey_data()
{
    QTest::addColumn<QByteArray>("yaml");
    QTest::newRow("top level") << QByteArray("zzzz: 1");
    QTest::newRow("database") << QByteArray("runtimeDatabases: {a: {zzzz: 1}}");
    QTest::newRow("http") << QByteArray("transport: {http: {zzzz: 1}}");
    QTest::newRow("tls") << QByteArray("transport: {http: {tls: {zzzz: 1}}}");
    QTest::newRow("attribution") << QByteArray("transport: {http: {sessionAttributionSource: {zzzz: 1}}}");
}

void tst_Config::documentsEveryKey()
{
    QFETCH(QByteArray, yaml);
    const QString refusal = QString::fromUtf8(whyNot(parseYaml(yaml)));
    const QStringList keys = refusal.section(u"The keys here are "_s, 1).remove(u'.').split(u", "_s);
    QVERIFY2(keys.size() > 1, qPrintable(refusal));
    const QString page = sourceText(u"docs/configuration.md"_s);
    for (const QString &key : keys)
        QVERIFY2(page.contains(QRegularExpression(u"`%1[`.]"_s.arg(key))), qPrintable(key));
}

void tst_Config::readsUpstreamSpellings_data()
{
    QTest::addColumn<QByteArray>("yaml");
    QTest::addColumn<bool>("http");
    const QByteArray shop = shopYaml;
    QTest::newRow("no transport") << shop << false;
    QTest::newRow("stdio") << shop + "transport: {type: STDIO}" << false;
    QTest::newRow("streamable") << shop + "transport: {type: Streamable_Http}" << true;
    QTest::newRow("http") << shop + "transport: {type: HTTP, http: {port: 0}}" << true;
    QTest::newRow("stdio enabled")
        << shop + "transport: {http: {enabled: false, port: 1}, stdio: {enabled: true}}" << false;
    QTest::newRow("http enabled") << shop
                                         + "transport: {stdio: {enabled: No}, http: {enabled: TRUE, "
                                           "allowRemoteAccess: false, accessToken: '', scopesSupported: []}}"
                                  << true;
    QTest::newRow("java keys") << shop + "    databaseType: mysql\n    driverClassName: a.B\n    password:"
                               << false;
    QTest::newRow("runtime") << QByteArray(
        "runtime: {databaseDefaults: {jdbcUrl: 'jdbc:mysql://db:3307/shop'},"
        " databases: {shop: {}}}")
                             << false;
}

void tst_Config::readsUpstreamSpellings()
{
    QFETCH(QByteArray, yaml);
    QFETCH(bool, http);
    const auto loaded = parseYaml(yaml);
    QVERIFY2(loaded, whyNot(loaded));
    QCOMPARE(loaded->transport == TransportType::Http, http);
    QCOMPARE(loaded->databases.value(0).endpoint.displayName(), u"db:3307/shop");
    QCOMPARE(loaded->databases.value(0).approval, ApprovalMode::Operator);
    QVERIFY(loaded->http.tokens.isEmpty());
}

void tst_Config::readsFilesAsPeopleSaveThem_data()
{
    QTest::addColumn<QByteArray>("yaml");
    const QByteArray plain = shopYaml + QByteArray("    approval: read-only\n");
    const QByteArray commented = "# 订单 é\n" + plain;
    QTest::newRow("byte-order mark") << "\xEF\xBB\xBF" + plain;
    QTest::newRow("CRLF") << QByteArray(commented).replace('\n', "\r\n");
    QTest::newRow("CR") << QByteArray(commented).replace('\n', '\r');
    QTest::newRow("UTF-16LE") << encoded(commented, QStringConverter::Utf16LE, true);
    QTest::newRow("UTF-16BE") << encoded(commented, QStringConverter::Utf16BE, true);
    QTest::newRow("UTF-16LE, no mark") << encoded(commented, QStringConverter::Utf16LE, false);
    QTest::newRow("UTF-16BE, no mark") << encoded(commented, QStringConverter::Utf16BE, false);
    QTest::newRow("UTF-32") << encoded(commented, QStringConverter::Utf32LE, true);
    QTest::newRow("GBK") << "# \xB6\xA9\xB5\xA5\x81\x5C\n" + plain;
    QTest::newRow("Windows-1252") << "# caf\xE9 \x85\n" + plain;
    QTest::newRow("document markers") << "---\n" + plain + "...\n---\n";
    QTest::newRow("tab before a comment") << plain + "\t# note\n\t\n";
    QTest::newRow("quoted, in capitals")
        << shopYaml + QByteArray("    approval: \"READ-ONLY\"\n    maxConnections: '8'");
    QTest::newRow("end-of-file character") << plain + '\x1a';
}

void tst_Config::readsFilesAsPeopleSaveThem()
{
    QFETCH(QByteArray, yaml);
    const auto loaded = parseYaml(yaml);
    QVERIFY2(loaded, whyNot(loaded));
    QCOMPARE(loaded->databases, parseYaml(shopYaml + QByteArray("    approval: read-only"))->databases);
}

void tst_Config::keepsPasswordsAsWritten_data()
{
    QTest::addColumn<QString>("written");
    QTest::addColumn<QString>("password");
    const QStringList literal =
        u"007 1e3 0x1F 1_000 1.50 yes 12:30 2026-01-01 a#b a${B}c a<b>c 密码"_s.split(u' ');
    for (const QString &password : literal)
        QTest::newRow(password.toUtf8()) << password << password;
    QTest::newRow("quoted") << u"' #null '"_s << u" #null "_s;
    QTest::newRow("environment") << u"${PASSWORD}"_s << u" a@b:c/#?%41;}'\\ é"_s;
    QTest::newRow("keychain") << u"keychain:shop"_s << u"from the keychain"_s;
}

void tst_Config::keepsPasswordsAsWritten()
{
    QFETCH(QString, written);
    QFETCH(QString, password);
    const auto loaded = parseYaml(shopYaml + ("    password: " + written.toUtf8()));
    QVERIFY2(loaded, whyNot(loaded));
    QCOMPARE(loaded->databases.first().endpoint.password, password);
}

void tst_Config::namesLineAndCause_data()
{
    QTest::addColumn<QByteArray>("yaml");
    QTest::addColumn<int>("line");
    QTest::addColumn<QByteArray>("cause");
    const auto row = [](const char *name, const char *tail, int line, const char *cause) {
        QTest::newRow(name) << QByteArray(shopYaml) + tail << line << QByteArray(cause);
    };
    row("misspelt key", "    aproval: read-only", 4, "Did you mean \"approval\"?");
    row("key in another case", "    Username: a", 4, "Did you mean \"username\"?");
    row("key at the wrong level", "approval: read-only", 4, "at the top level");
    row("misspelt value", "    approval: readonly", 4, "Did you mean \"read-only\"?");
    row("duplicate key", "    approval: read-only\n    approval: client", 5, "already set on line 4");
    row("second document", "---\nsecrets: {}", 4, "second YAML document");
    QTest::newRow("stray comma") << QByteArray(",a: b") << 1 << QByteArray("stray comma");
    row("tab", "\tusername: a", 4, "tab");
    row("no-break space", "\xC2\xA0\xC2\xA0username: a", 4, "special space");
    row("no-break space after the colon", "    password:\xC2\xA0hunter2", 4, "special space");
    row("no-break space before the value", "    password: \xC2\xA0hunter2", 4, "special space");
    row("full-width colon", "    password：hunter2", 4, "full-width colon");
    row("typographic quotes", "    password: “hunter2”", 4, "straight quotes");
    row("code fence", "```", 4, "Markdown");
    row("no space", "  b: {password:hunter2}", 4, "space after the colon");
    row("legacy value", "    password: hunter2\xE9", 4, "UTF-8");
    row("tag", "    password: !hunter2", 4, "single quotes");
    row("anchor", "    password: &hunter2", 4, "single quotes");
    row("alias", "    password: *hunter2", 4, "single quotes");
    row("comment", "    password: #hunter2", 4, "single quotes");
    row("braces", "    password: {hunter2}", 4, "single quotes");
    row("unset variable", "    password: ${NOPE}", 4, "NOPE is not set");
    row("default value", "    password: ${NOPE:-hunter2}", 4, "no default");
    row("keychain", "    password: keychain:other", 4, "no such entry");
    row("placeholder", "    username: <user>", 4, "placeholder");
    row("wrong type", "    databaseType: PostgreSQL", 4, "jdbcUrl is for MySQL");
    row("no URL", "  other:\n    username: a", 4, "other.jdbcUrl: the key is missing");
    row("two passwords", "  b:\n    jdbcUrl: mysql://u:hunter2@h/b\n    password: x", 6, "different");
    row("unit", "approvalWaitSeconds: 45s", 4, "whole number");
    row("empty secret", "secrets:\n  KEY: ${EMPTY}", 5, "empty");
    row("journal", "journal:\n  jdbcUrl: jdbc:mysql://h/j", 5, "PostgreSQL");
    row("self merge", "secrets: &s\n  <<: *s", 5, "merge");
    row("port", "transport:\n  http:\n    port: 65536", 6, "0 to 65535");
    row("path", "transport:\n  http:\n    endpointPath: mcp", 6, "one \"/\"");
    row("host with port", "transport:\n  http:\n    bindHost: localhost:80", 6, "address alone");
    row("open bind", "transport:\n  http:\n    bindHost: 0.0.0.0", 6, "accessToken");
    row("empty token", "transport:\n  http:\n    accessToken: ${EMPTY}", 6, "empty");
    row("shared token", "transport:\n  http:\n    tokens: {a: hunter2, b: hunter2}", 6, "of its own");
    row("OAuth", "transport:\n  http:\n    oauthIntrospection: {clientSecret: hunter2}", 6, "OAuth");
    row("two transports", "transport:\n  type: STDIO\n  http: {port: 1}", 6, "both");
    row("no transport", "transport: {http: {enabled: false}, stdio: {enabled: false}}", 4, "no transport");
}

void tst_Config::namesLineAndCause()
{
    QFETCH(QByteArray, yaml);
    QFETCH(int, line);
    QFETCH(QByteArray, cause);
    const QByteArray text = whyNot(parseYaml(yaml));
    QVERIFY2(text.startsWith("/etc/我的 files/c.yaml:" + QByteArray::number(line) + ": "), text);
    QVERIFY2(text.contains(cause), text);
    QVERIFY2(!text.contains("hunter2"), text);
}

void tst_Config::approvalFlagNeverLoosens()
{
    Configuration configuration =
        *parseYaml(shopYaml + QByteArray("  kept: {jdbcUrl: 'sqlite:a', approval: operator}"));
    configuration.overrideApproval(ApprovalMode::Client);
    QCOMPARE(configuration.databases.at(0).approval, ApprovalMode::Client);
    QCOMPARE(configuration.databases.at(1).approval, ApprovalMode::Operator);
    configuration.overrideApproval(ApprovalMode::ReadOnly);
    QCOMPARE(configuration.databases.at(1).approval, ApprovalMode::ReadOnly);
}

void tst_Config::readsUrls_data()
{
    QTest::addColumn<QString>("url");
    QTest::addColumn<QString>("expected");
    const auto row = [](const char *url, const char *expected) {
        QTest::newRow(url) << QString::fromUtf8(url) << QString::fromUtf8(expected);
    };
    row("jdbc:mysql://db/shop", "MySQL db:3306/shop");
    row("JDBC:MariaDB://my_db:1/shop/", "MariaDB my_db:1/shop");
    row("jdbc:mysql:///shop?serverTimezone=GMT%2B8&amp;useUnicode=true", "MySQL localhost:3306/shop");
    row("jdbc:mysql://[::1]:3307/%E8%AE%A2%20x?serverTimezone=Asia/Shanghai", "MySQL [::1]:3307/订 x");
    row("jdbc:postgresql:shop", "PostgreSQL localhost:5432/shop");
    row("postgres://me:a%40b@c+@db/shop", "PostgreSQL me@db:5432/shop a@b@c+");
    row("jdbc:opengauss://db/shop?user=me&password=a+%26=b", "openGauss me@db:5432/shop a &=b");
    row("jdbc:sqlite:100%.db?busy_timeout=5", "SQLite /base/100%.db");
    row("jdbc:sqlite:file:/a%20b/c.db", "SQLite /a b/c.db");
    row("sqlite:///data/c.db", "SQLite /data/c.db");
    row("jdbc:odbc:My Shop", " odbc:My Shop");
    row("odbc:shop;UID=me", " me@odbc:DSN=shop");
    row("odbc:Driver={MariaDB Unicode}; Server=db;PWD={a;}}b};sslpassword=c;", "MariaDB odbc:Server=db a;}b");
}

void tst_Config::readsUrls()
{
    QFETCH(QString, url);
    QFETCH(QString, expected);
    const auto parsed = parseJdbcUrl(url, u"/base"_s);
    QVERIFY2(parsed, whyNot(parsed));
    const Endpoint &endpoint = parsed->endpoint;
    const QString password = endpoint.password.isEmpty() ? QString() : u' ' + endpoint.password;
    QCOMPARE(parsed->databaseType + u' ' + endpoint.displayName() + password, expected);
}

void tst_Config::readsUrlOptions()
{
    const Endpoint mySql = parseJdbcUrl(u"jdbc:mysql://h/d?connectTimeout=1500&socketTimeout=0"_s)->endpoint;
    QCOMPARE(mySql.connectTimeout.count(), 1500);
    QCOMPARE(mySql.socketTimeout.count(), 0);

    const Endpoint postgres =
        parseJdbcUrl(u"jdbc:postgresql://h/d?socketTimeout=2&currentSchema=a,b&sslrootcert=ca.pem"
                     "&sslcert=/c.pem&sslkey=k%201.pem"_s,
                     u"/base"_s)
            ->endpoint;
    QCOMPARE(postgres.socketTimeout.count(), 2000);
    QCOMPARE(postgres.schema, u"a,b");
    QCOMPARE(postgres.tls,
             (TlsSettings{TlsMode::VerifyCa, u"/base/ca.pem"_s, u"/c.pem"_s, u"/base/k 1.pem"_s}));
}

void tst_Config::findsPercentEncodedSqliteFile()
{
    const QTemporaryDir directory;
    QFile file(directory.filePath(u"订单 1.db"_s));
    QVERIFY(file.open(QIODevice::WriteOnly));
    const auto parsed = parseJdbcUrl(u"jdbc:sqlite:%E8%AE%A2%E5%8D%95%201.db"_s, directory.path());
    QCOMPARE(parsed->endpoint.database, file.fileName());
}

void tst_Config::readsTlsOptions_data()
{
    QTest::addColumn<TlsMode>("mode");
    QTest::newRow("mysql://h/d") << TlsMode::Preferred;
    QTest::newRow("mysql://h/d?useSSL=false&enabledTLSProtocols=TLSv1.2") << TlsMode::Disabled;
    QTest::newRow("mysql://h/d?useSSL=true") << TlsMode::Required;
    QTest::newRow("mysql://h/d?requireSSL=true&verifyServerCertificate=true") << TlsMode::VerifyCa;
    QTest::newRow("mysql://h/d?sslMode=VERIFY_IDENTITY") << TlsMode::VerifyIdentity;
    QTest::newRow("mysql://h/d?ssl-mode=required&useSSL=false") << TlsMode::Required;
    QTest::newRow("mysql://h/d?trustCertificateKeyStoreUrl=file:/ca.pem") << TlsMode::VerifyCa;
    QTest::newRow("mariadb://h/d?useSsl=true") << TlsMode::VerifyIdentity;
    QTest::newRow("mariadb://h/d?useSsl=true&trustServerCertificate=true") << TlsMode::Required;
    QTest::newRow("mariadb://h/d?sslMode=trust") << TlsMode::Required;
    QTest::newRow("postgresql://h/d?ssl") << TlsMode::VerifyIdentity;
    QTest::newRow("postgresql://h/d?ssl=true&sslmode=require") << TlsMode::Required;
    QTest::newRow("postgresql://h/d?ssl=true&sslfactory=org.postgresql.ssl.NonValidatingFactory")
        << TlsMode::Required;
}

void tst_Config::readsTlsOptions()
{
    QFETCH(TlsMode, mode);
    const auto parsed = parseJdbcUrl(u"jdbc:"_s + QString::fromUtf8(QTest::currentDataTag()));
    QVERIFY2(parsed, whyNot(parsed));
    QCOMPARE(parsed->endpoint.tls.mode, mode);
}

void tst_Config::refusesUrls_data()
{
    QTest::addColumn<QByteArray>("cause");
    const auto row = [](const char *url, const char *cause) { QTest::newRow(url) << QByteArray(cause); };
    row("127.0.0.1:3306/shop", "not a JDBC URL");
    row("jdbc:oracle:thin:me/hunter2@db", "\"oracle\"");
    row("jdbc:mysql:loadbalance://a/d", "load-balancing");
    row("jdbc:mysql://a,b/d", "several hosts");
    row("jdbc:mysql://::1/d", "[::1]");
    row("jdbc:mysql://h:70000/d", "65535");
    row("jdbc:mysql://me:hunter2/x@h/d", "percent-encode");
    row("jdbc:mysql://h/d;useSSL=true", "Start options");
    row("jdbc:mysql://h/d?password=hunter2%", "%25");
    row("jdbc:mysql://h/d?connectTimeout=5s", "whole number");
    row("jdbc:mysql://h/d?sslMode=verify", "sslMode");
    row("jdbc:mysql://h/d?sslMod=REQUIRED", "sslMod cannot be honoured");
    row("jdbc:mysql://h/d?useUnicode=true;useSSL=true", "Separate options");
    row("jdbc:mysql://h/d?sslMode=DISABLED&requireSSL=true", "demands");
    row("jdbc:mysql://h/d?sslMode=REQUIRED&sslmode=DISABLED", "twice");
    row("jdbc:mysql://h/d?trustCertificateKeyStoreUrl=file:a.jks", "keytool");
    row("jdbc:postgresql://h/d?sslpassword=hunter2", "cannot be honoured");
    row("jdbc:postgresql://h/d?channelBinding=require", "cannot be honoured");
    row("jdbc:sqlite::memory:", "in-memory");
    row("jdbc:sqlite:file:a.db?mode=ro", "read-only");
    row("jdbc:odbc:DSN=a;PWD={hunter2", "braces");
}

void tst_Config::refusesUrls()
{
    QFETCH(QByteArray, cause);
    const QByteArray text = whyNot(parseJdbcUrl(QString::fromUtf8(QTest::currentDataTag())));
    QVERIFY2(text.contains(cause), text);
    QVERIFY2(!text.contains("hunter2"), text);
}

void tst_Config::damagedFilesLoadOrNameALine()
{
    const QByteArray original = "runtimeDatabases:\n"
                                "  a: &a {jdbcUrl: 'jdbc:mysql://u:p@[::1]:1/d?useSSL=true&x=%41'}\n"
                                "  b:\n"
                                "    <<: *a\n"
                                "    jdbcUrl: odbc:Driver={x};PWD={y}\n"
                                "transport: {http: {tokens: {a: b}, allowedHosts: [a]}}\n";
    const QByteArray noise = "{}[]:,&*!|>'\"%@?#-$ \n\t\xE9";
    const QRegularExpression located(u"^/etc/.*/c.yaml:\\d+: "_s);
    QRandomGenerator random(1);
    for (int round = 0; round < 3000; ++round) {
        QByteArray yaml = original;
        for (int edits = random.bounded(1, 4); edits > 0; --edits) {
            const QByteArray inserted = noise.mid(random.bounded(noise.size() + 1), 1);
            yaml.replace(random.bounded(yaml.size()), random.bounded(2), inserted);
        }
        const auto loaded = parseYaml(yaml);
        QVERIFY2(loaded || loaded.error().message.contains(located), yaml);
    }
}

QTEST_GUILESS_MAIN(tst_Config)

#include "tst_config.moc"
