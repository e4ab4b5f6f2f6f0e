#include "server/config/ConfigurationFile.h"
#include "tests/support/Check.h"
#include "tests/support/Files.h"

#include <QRandomGenerator>
#include <QTemporaryDir>

using namespace Countersign;

class TestConfigEditing : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void onlyTheNamedPartChanges_data();
    void onlyTheNamedPartChanges();
    void theEncodingStays_data();
    void theEncodingStays();
    void anyValueReadsBack();
    void aSharedValueIsRefused();

    void aNewFileIsPrivateAndHasAToken();
    void aTokenLeavesTheTransportAlone();
    void inheritedValuesAreShownAndCanBeCleared();
    void aChangeMadeByHandSurvives();
    void linksAndPermissionsStay();

private:
    QString fileWith(const QByteArray &bytes);

    QTemporaryDir m_folder;
};

QString TestConfigEditing::fileWith(const QByteArray &bytes)
{
    QFile file(m_folder.filePath(QString::fromLatin1(QTest::currentTestFunction()) + u".yaml"_s));
    if (file.open(QIODevice::WriteOnly))
        file.write(bytes);
    return file.fileName();
}

// An edit is "a.b=value", "a.b" to remove, or "a.b>key" to rename.
void TestConfigEditing::onlyTheNamedPartChanges_data()
{
    QTest::addColumn<QByteArray>("before");
    QTest::addColumn<QString>("edit");
    QTest::addColumn<QByteArray>("after");
    const auto row = [](const char *name, const char *before, const char *edit, const char *after) {
        QTest::newRow(name) << QByteArray(before) << QString::fromUtf8(edit) << QByteArray(after);
    };
    row("comment", "a:\n  b: x y   # why\n  c: 1\n", "a.b=z", "a:\n  b: z   # why\n  c: 1\n");
    row("quoted", "a: 'it''s # not' # so\n", "a=z", "a: z # so\n");
    row("double-quoted", "\"a\": \"\\\" #\" # so\n", "a=007", "\"a\": '007' # so\n");
    row("no value", "a: # later\nb: 1\n", "a=z", "a: z # later\nb: 1\n");
    row("next line", "a:\n  long\n  text\nb: 1\n", "a=z", "a: z\nb: 1\n");
    row("block text", "a: >-\n  x: y\n# b\nb: 1\n", "a=z", "a: z\n# b\nb: 1\n");
    row("alias", "a: &v x\nb: *v\n", "b=z", "a: &v x\nb: z\n");
    row("beyond ASCII", "订单: {é: x, b: y}\n", "订单.b=z", "订单: {é: x, b: z}\n");
    row("reference", "a: x\n", "a=${X}", "a: ${X}\n");

    row("new key", "a:\n    b: 1\n    # c: 2\n\n# d\nd: 1\n", "a.e=z",
        "a:\n    b: 1\n    # c: 2\n    e: z\n\n# d\nd: 1\n");
    row("new mapping", "a:\n    b: 1", "a.c.d=z", "a:\n    b: 1\n    c:\n        d: z");
    row("after a list", "a:\n  b:\n  - 1\nc: 1\n", "a.d=z", "a:\n  b:\n  - 1\n  d: z\nc: 1\n");
    row("top level", "---\na: 1\n# end\n...\n", "b.c=z", "---\na: 1\n# end\nb:\n  c: z\n...\n");
    row("only comments", "# soon\n", "a=z", "# soon\na: z\n");
    row("empty braces", "a: {} # none\nb: 1\n", "a.c=z", "a: # none\n  c: z\nb: 1\n");
    row("empty text", "a: ''\n", "a.c=z", "a:\n  c: z\n");
    row("braces", "a: {b: 1}\n", "a.c.d=jdbc:x", "a: {c: {d: 'jdbc:x'}, b: 1}\n");
    row("JSON", "{\"a\":{\"b\":\"}\"}}", "a.b=z", "{\"a\":{\"b\": z}}");
    row("over a merge", "a: &m {b: 1}\nc:\n  <<: *m\n", "c.b=z", "a: &m {b: 1}\nc:\n  <<: *m\n  b: z\n");

    row("remove", "a:\n  # b\n  b:\n    c: 1\n    # d: 2\n\n  # e\n  e: 1\n", "a.b",
        "a:\n  # b\n\n  # e\n  e: 1\n");
    row("remove the last", "a: 1\nb: 2", "b", "a: 1\n");
    row("remove in braces", "a: {b: {c: ','}, d: 1}\n", "a.b", "a: {d: 1}\n");
    row("remove braces", "a: {\n  b: 1 # }\n  }\nc: 1\n", "a", "c: 1\n");
    row("rename", "a:\n  'b': # b\n    c: 1\n", "a.b>my db", "a:\n  'my db': # b\n    c: 1\n");
}

void TestConfigEditing::onlyTheNamedPartChanges()
{
    QFETCH(const QByteArray, before);
    QFETCH(const QString, edit);
    Result<YamlEditor> editor = YamlEditor::open(before, u"file"_s);
    VERIFY_OK(editor);
    const QChar separator = edit.contains(u'=') ? u'=' : u'>';
    const YamlPath path = edit.section(separator, 0, 0).split(u'.');
    const QString operand = edit.section(separator, 1);
    VERIFY_OK(operand.isEmpty()   ? editor->remove(path)
              : separator == u'=' ? editor->set(path, operand)
                                  : editor->rename(path, operand));
    QTEST(editor->bytes(), "after");
}

void TestConfigEditing::theEncodingStays_data()
{
    QTest::addColumn<QByteArray>("before");
    QTest::addColumn<QByteArray>("after");
    const auto row = [](const char *name, QStringConverter::Encoding encoding, const QString &text) {
        const QString before = text.arg(QString());
        const QString after = text.arg(u"\r\nb: 'é'"_s);
        QTest::newRow(name) << QByteArray(QStringEncoder(encoding).encode(before))
                            << QByteArray(QStringEncoder(encoding).encode(after));
    };
    row("UTF-8 with a mark", QStringConverter::Utf8,
        u"\uFEFF"
        "a: x # 订单%1\r\n"_s);
    row("UTF-16LE with a mark", QStringConverter::Utf16LE,
        u"\uFEFF"
        "a: x # 订单%1\r\n"_s);
    row("UTF-16BE", QStringConverter::Utf16BE, u"a: x # 订单%1\r\n"_s);
    row("DOS", QStringConverter::Utf8, u"a: x%1\r\n\x1a"_s);
    QTest::newRow("GBK") << QByteArray("a: x # \xb6\xa9\xb5\xa5\n")
                         << QByteArray("a: x # \xb6\xa9\xb5\xa5\nb: \"\\U000000e9\"\n");
}

void TestConfigEditing::theEncodingStays()
{
    QFETCH(const QByteArray, before);
    Result<YamlEditor> editor = YamlEditor::open(before, u"file"_s);
    VERIFY_OK(editor);
    VERIFY_OK(editor->set({u"a"_s}, u"other"_s));
    VERIFY_OK(editor->set({u"b"_s}, u"é"_s));
    VERIFY_OK(editor->set({u"a"_s}, u"x"_s));
    QTEST(editor->bytes(), "after");
}

void TestConfigEditing::anyValueReadsBack()
{
    const QStringList pieces =
        u"a|0|null|~|'|\"|\\| |#|: |,|{|}|[|&|*|!|%|@|-|?|\t|\n|é|😀|\u202e|\u0085|${X}|jdbc:"_s.split(u'|');
    QRandomGenerator random(8);
    for (int round = 0; round < 150; ++round) {
        QString value;
        for (int count = random.bounded(1, 5); count > 0; --count)
            value += pieces.at(random.bounded(int(pieces.size())));
        Result<YamlEditor> editor =
            YamlEditor::open(round % 2 ? "a: {b: 1} # c\n" : "a:\n  b: 1 # c\n", u"file"_s);
        VERIFY_OK(editor);
        QVERIFY2(editor->set({u"a"_s, value}, value), qUtf8Printable(value));
        QCOMPARE(editor->values().value({u"a"_s, value}), value);
        QVERIFY2(editor->set({u"a"_s, value}, u"z"_s) && editor->remove({u"a"_s, value}),
                 qUtf8Printable(value));
        QCOMPARE(editor->bytes(), round % 2 ? "a: {b: 1} # c\n" : "a:\n  b: 1 # c\n");
    }
}

void TestConfigEditing::aSharedValueIsRefused()
{
    const QByteArray text = "a: &m\n  b: 1\nc:\n  <<: *m\nd: *m\n";
    Result<YamlEditor> editor = YamlEditor::open(text, u"file"_s);
    VERIFY_OK(editor);
    const Result<> changed = editor->set({u"a"_s, u"b"_s}, u"z"_s);
    QVERIFY(!changed);
    VERIFY_CONTAINS(changed.error().text(), u"text editor");
    QVERIFY(!editor->set({u"d"_s, u"b"_s}, u"z"_s));
    QVERIFY(!editor->remove({u"a"_s}));
    QVERIFY(!editor->rename({u"a"_s}, u"c"_s));
    QCOMPARE(editor->bytes(), text);

    QVERIFY(!YamlEditor::open("a: &m {b: *m}\n", u"file"_s));
    QVERIFY(!YamlEditor::open("a: [\n", u"file"_s));
}

void TestConfigEditing::aNewFileIsPrivateAndHasAToken()
{
    const QString path = m_folder.filePath(u"new/folder/countersign.yaml"_s);
    Result<ConfigurationFile> file = ConfigurationFile::open(path);
    const Result<ConfigurationFile> another = ConfigurationFile::open(path);
    VERIFY_OK(file);
    const DatabaseEntry orders{u"orders"_s,    u"jdbc:mysql://127.0.0.1/shop"_s,
                               u"agent"_s,     u"a@b:c/#?%41;}'\\ é"_s,
                               u"read-only"_s, u"production"_s};
    VERIFY_OK(file->addDatabase(orders));
    QVERIFY(!file->addDatabase(orders));
    QVERIFY(!QFile::exists(path));
    VERIFY_OK(file->save());
    QCOMPARE(QFile::permissions(path) & (QFile::ReadGroup | QFile::ReadOther), QFile::Permissions());

    const Result<Configuration> loaded = loadConfiguration(path);
    VERIFY_OK(loaded);
    QCOMPARE(loaded->transport, TransportType::Stdio);
    QCOMPARE(loaded->databases.size(), 1);
    QCOMPARE(loaded->databases.first().endpoint.password, orders.password);
    QCOMPARE(loaded->databases.first().approval, ApprovalMode::ReadOnly);
    QVERIFY(loaded->http.tokens.value(u"default"_s).size() >= 64);
    QVERIFY(another->load()->http.tokens != loaded->http.tokens);
}

void TestConfigEditing::aTokenLeavesTheTransportAlone()
{
    for (const char *text : {"", "transport: {type: STDIO}\n", "transport:\n  http:\n    port: 1\n"}) {
        Result<ConfigurationFile> file = ConfigurationFile::open(fileWith(text));
        VERIFY_OK(file);
        const TransportType transport = file->load()->transport;
        VERIFY_OK(file->generateAccessToken(transport));
        const Result<Configuration> loaded = file->load();
        VERIFY_OK(loaded);
        QCOMPARE(loaded->transport, transport);
        QCOMPARE(loaded->http.tokens.size(), 1);
    }
}

void TestConfigEditing::inheritedValuesAreShownAndCanBeCleared()
{
    Result<ConfigurationFile> file =
        ConfigurationFile::open(fileWith("runtime:\n  databaseDefaults: {username: root, password: '007'}\n"
                                         "  databases:\n    a:\n      jdbcUrl: jdbc:mysql://127.0.0.1/a\n"));
    VERIFY_OK(file);
    const Result<DatabaseEntry> before = file->database(u"a"_s);
    VERIFY_OK(before);
    QCOMPARE(before->password, u"007"_s);
    DatabaseEntry after = *before;
    after.username.clear();
    VERIFY_OK(file->changeDatabase(*before, after));
    VERIFY_OK(file->addDatabase({u"b"_s, u"jdbc:mysql://127.0.0.2/b"_s, u"other"_s}));

    const Result<Configuration> loaded = file->load();
    VERIFY_OK(loaded);
    QCOMPARE(loaded->databases.first().endpoint.user, QString());
    QCOMPARE(loaded->databases.first().endpoint.password, u"007"_s);
    QCOMPARE(loaded->databases.last().endpoint.password, QString());
}

void TestConfigEditing::aChangeMadeByHandSurvives()
{
    const QByteArray original = "runtimeDatabases:\n  a:\n    jdbcUrl: sqlite:a\n";
    const QString path = fileWith(original);
    Result<ConfigurationFile> stale = ConfigurationFile::open(path);
    VERIFY_OK(stale);
    const DatabaseEntry before = *stale->database(u"a"_s);
    DatabaseEntry after = before;
    after.environment = u"staging"_s;

    const QByteArray byHand = original + "    approval: read-only\n";
    fileWith(byHand);
    VERIFY_OK(stale->changeDatabase(before, after));
    QVERIFY(!stale->save());
    QCOMPARE(contentsOf(path), byHand);

    Result<ConfigurationFile> fresh = ConfigurationFile::open(path);
    VERIFY_OK(fresh->changeDatabase(before, after));
    VERIFY_OK(fresh->save());
    QCOMPARE(contentsOf(path), byHand + "    environment: staging\n");
}

void TestConfigEditing::linksAndPermissionsStay()
{
    const QString real = fileWith("runtimeDatabases:\n  a:\n    jdbcUrl: sqlite:a\n");
    const QString link = real + u".link"_s;
    QVERIFY(QFile::link(real, link));
    QVERIFY(QFile::setPermissions(real, QFile::ReadOwner | QFile::WriteOwner | QFile::ReadGroup));
    const QFile::Permissions permissions = QFile::permissions(real);

    Result<ConfigurationFile> file = ConfigurationFile::open(link);
    VERIFY_OK(file);
    QVERIFY(!file->removeDatabase(u"b"_s));
    VERIFY_OK(file->removeDatabase(u"a"_s));
    VERIFY_OK(file->save());
    QVERIFY(QFileInfo(link).isSymLink());
    QCOMPARE(contentsOf(real), "runtimeDatabases:\n");
    QCOMPARE(QFile::permissions(real), permissions);
}

QTEST_GUILESS_MAIN(TestConfigEditing)
#include "tst_config_editing.moc"
