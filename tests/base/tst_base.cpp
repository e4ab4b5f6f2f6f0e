#include "server/base/CancelToken.h"
#include "server/base/JsonWriter.h"
#include "server/base/System.h"
#include "server/base/Text.h"
#include "tests/support/Check.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QRandomGenerator>
#include <QTemporaryDir>

#include <thread>

using namespace Countersign;

class BaseTest : public QObject
{
    Q_OBJECT

private slots:
    void anyBytesBecomeValidJson()
    {
        const QByteArrayList pieces{
            "a",        "\"",           "\\",           "\n",   "\x01", {1, '\0'},
            "\xc3\xa9", "\xe4\xb8\xad", "\xed\xa0\x80", "\xc0", "\x80", "\xf0\x9f\x98\x80"};
        QRandomGenerator random(7);
        for (int round = 0; round < 5000; ++round) {
            QByteArray bytes;
            for (int count = random.bounded(6); count > 0; --count)
                bytes += pieces[random.bounded(pieces.size())];
            QByteArray json = "[";
            Json::appendString(json, QByteArrayView(bytes));
            const QJsonDocument parsed = QJsonDocument::fromJson(json + ']');
            QVERIFY2(parsed.isArray(), bytes.toHex().constData());
            QCOMPARE(parsed[0].toString().toUtf8() == bytes, Json::isValidUtf8(bytes));
        }
    }

    void scalarsSerialise()
    {
        QCOMPARE(Json::toBytes(u"a\"b"_s), "\"a\\\"b\"");
        QCOMPARE(Json::toBytes(QJsonArray{1, true}), "[1,true]");
        QCOMPARE(Json::toBytes(QJsonValue::Null), "null");
    }

    void cancellingWakesSleepersAndCallsBackOnce()
    {
        const CancelToken token;
        int calls = 0;
        const auto kept = token.onCancel([&] { ++calls; });
        token.onCancel([&] { calls += 10; }).reset();
        QVERIFY(token.sleepFor(1ms));

        std::thread canceller([token] { token.cancel(); });
        const bool slept = token.sleepFor(1h);
        canceller.join();
        token.cancel();
        QVERIFY(!slept);
        QCOMPARE(calls, 1);

        const auto late = token.onCancel([&] { ++calls; });
        QCOMPARE(calls, 2);
    }

    void misspellingsFindTheirWord()
    {
        const QStringList keys{u"approval"_s, u"password"_s, u"jdbcUrl"_s};
        QCOMPARE(Text::closest(u"aproval"_s, keys), u"approval"_s);
        QCOMPARE(Text::closest(u"JDBCURL"_s, keys), u"jdbcUrl"_s);
        QCOMPARE(Text::closest(u"colour"_s, keys), QString());
    }

    void hiddenCharactersAreRevealed()
    {
        QCOMPARE(Text::revealHidden(u"a"_s + QChar(0x202E) + u"\x1b[2J\u00a0\r"_s),
                 u"a<U+202E><U+001B>[2J<U+00A0><U+000D>"_s);
        QCOMPARE(Text::revealHidden(u"中 é\U0001F600\n\t"_s), u"中 é\U0001F600\n\t"_s);
    }

    void countsReadAsEnglish()
    {
        QCOMPARE(Text::counted(1, u"row"_s), u"1 row"_s);
        QCOMPARE(Text::counted(12408, u"row"_s), u"12,408 rows"_s);
    }

    void privateDirectoriesShutOthersOut()
    {
        const QTemporaryDir parent;
        const QString path = parent.filePath(u"a/b/"_s);
        VERIFY_OK(System::ensurePrivateDirectory(path));
        VERIFY_OK(System::ensurePrivateDirectory(path));
        QVERIFY(!QFileInfo(path).permissions().testAnyFlags(QFile::ReadGroup | QFile::ReadOther));
        QVERIFY(!System::ensurePrivateDirectory(u"/dev/null/state"_s));
    }
};

QTEST_GUILESS_MAIN(BaseTest)
#include "tst_base.moc"
