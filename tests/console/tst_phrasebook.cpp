#include "gui/common/Language.h"
#include "gui/common/Phrasebook.h"
#include "gui/review/ReviewView.h"
#include "tests/console/DemoAgent.h"

#include <QLabel>
#include <QRegularExpression>
#include <QXmlStreamReader>

using namespace Countersign;

class PhrasebookTest : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void init() { Language::apply(u"zh_CN"_s); }

    void translates_data();
    void translates();
    void leavesOthersWordsAlone_data();
    void leavesOthersWordsAlone();
    void recognisesEveryTemplate();
    void keepsTheEnglishRatherThanLoseAValue();
    void givesUpOnATextMadeToStallIt();
    void reviewsAnEnglishServersRequestInChinese();
};

void PhrasebookTest::translates_data()
{
    QTest::addColumn<QString>("english");
    QTest::addColumn<QString>("chinese");
    QTest::newRow("two sentences") << u"Deletes 12,408 rows from orders. It has no WHERE clause."_s
                                   << u"从 orders 删除 12,408 行。它没有 WHERE 子句。"_s;
    QTest::newRow("phrases within")
        << u"1 row of users will read NULL in phone unless the plan has backfill: true."_s
        << u"users 中有 1 行的 phone 将读出 NULL，除非计划设置了 backfill: true。"_s;
    QTest::newRow("a kind with its name")
        << u"Revert: Create the sharding table rule t_order"_s << u"回退：创建分片表规则 t_order"_s;
    QTest::newRow("a list") << u"The rule rw is still used by the sharded table a, the rule b."_s
                            << u"规则 rw 仍被分片表 a、规则 b 使用。"_s;
    QTest::newRow("a name that is a phrase")
        << u"Deletes 2 rows from the default."_s << u"从 the default 删除 2 行。"_s;
    QTest::newRow("a name that is a marker")
        << u"Updates 2 rows of %1 <%2>."_s << u"更新 %1 <%2> 中的 2 行。"_s;
    QTest::newRow("after a database's words") << u"Deadlock found The database ended the open transaction."_s
                                              << u"Deadlock found 数据库结束了打开的事务。"_s;
    QTest::newRow("a configuration")
        << uR"(C:\my files\a.yaml:4: unknown key "aproval" under runtimeDatabases.a. Did you mean "approval"?)"_s
        << uR"(C:\my files\a.yaml:4：runtimeDatabases.a 下有未知的键“aproval”。你是指“approval”吗？)"_s;
    QTest::newRow("a sentence is no phrase")
        << u"The Proxy could not show its routes. Table 'x' does not exist."_s
        << u"Proxy 无法显示它的路由。Table 'x' does not exist."_s;
    QTest::newRow("lines") << u"It expired.\nSimplify it."_s << u"它已过期。\n请简化它。"_s;
}

void PhrasebookTest::translates()
{
    QFETCH(QString, english);
    QFETCH(QString, chinese);
    QCOMPARE(Language::serverText(english), chinese);
    Language::apply(u"en"_s);
    QCOMPARE(Language::serverText(english), english);
}

void PhrasebookTest::leavesOthersWordsAlone_data()
{
    QTest::addColumn<QString>("text");
    for (const char *text :
         {"Subquery returns more than 1 row", "relation \"x\" does not exist",
          "Table 'shop.x' does not exist.", "error connecting to the server", "the table is full",
          "The table 't' is full", "UPDATE orders", "syntax error at or near x", ""})
        QTest::addRow("[%s]", text) << QString::fromUtf8(text);
}

void PhrasebookTest::leavesOthersWordsAlone()
{
    QFETCH(QString, text);
    QCOMPARE(Language::serverText(text), text);
    QCOMPARE(Language::serverText(u"Cannot connect to a: FATAL: "_s + text),
             u"无法连接到 a：FATAL: "_s + text);
}

// Fills each template as its translation's markers allow, and expects it back with no value lost.
void PhrasebookTest::recognisesEveryTemplate()
{
    static const QRegularExpression sourcePlace(uR"(%(\d)(?!\d))"_s);
    QFile file(u":/i18n/server_zh_CN.ts"_s);
    QVERIFY(file.open(QIODevice::ReadOnly));
    QStringList missed;
    int seen = 0;
    for (QXmlStreamReader xml(&file); !xml.atEnd();) {
        if (xml.readNext() != QXmlStreamReader::StartElement || xml.name() != u"source")
            continue;
        const QString source = xml.readElementText();
        xml.readNextStartElement();
        const QString translation = xml.readElementText();
        QString english = source;
        QStringList values;
        for (const QRegularExpressionMatch &place : sourcePlace.globalMatch(source)) {
            values.append(u"70"_s + place.captured(1));
            const bool isPhrase = translation.contains(u'<' + place.captured() + u'>');
            english.replace(place.captured(), values.constLast() + (isPhrase ? u" rows"_s : QString()));
        }
        const bool hasSentence = source.endsWith(u'.') || source.contains(u". ");
        QString chinese = hasSentence ? Language::serverText(english) : Language::serverPhrase(english);
        // The slightest are looked for only within another template.
        if (chinese == english && !hasSentence)
            chinese = Language::serverText(u"Drop the "_s + english).remove(u"Drop the "_s);
        if (chinese == english
            || !std::ranges::all_of(values, [&](const QString &value) { return chinese.contains(value); }))
            missed.append(english + u" -> "_s + chinese);
        ++seen;
    }
    QVERIFY(seen > 1000);
    QVERIFY2(missed.isEmpty(), qPrintable(missed.join(u'\n')));
}

void PhrasebookTest::keepsTheEnglishRatherThanLoseAValue()
{
    Phrasebook book;
    book.add(u"Drops %1 with %2."_s, u"删除 %1。"_s);
    QCOMPARE(book.sentences(u"Drops t with u."_s), u"Drops t with u."_s);
}

void PhrasebookTest::givesUpOnATextMadeToStallIt()
{
    const QString text = u"1 row of "_s + u"1 row of A. B: c, the rule "_s.repeated(140) + u"writes."_s;
    QCOMPARE(Language::serverText(text), text);
}

void PhrasebookTest::reviewsAnEnglishServersRequestInChinese()
{
    TestConsole app;
    VERIFY_OK(app.start());
    Language::apply(u"zh_CN"_s);
    auto *view = app.add<ReviewView>();
    DemoAgent agent(app);
    QVERIFY2(agent.start(), agent.log());
    agent.beginWrite(u"DELETE FROM order_items"_s);
    EVENTUALLY(Ui::textOf(view).contains(u"从 order_items 删除"));
    VERIFY_CONTAINS(Ui::textOf(view), u"没有 WHERE 子句，因此 order_items 的任何一行都可能被更改。");
    const QList<QLabel *> labels = Ui::find(view, u"impact"_s)->findChildren<QLabel *>();
    QVERIFY(std::ranges::any_of(
        labels, [](const QLabel *label) { return label->toolTip().contains(u"It has no WHERE clause."); }));
    Ui::screenshot(view, u"review-chinese"_s);
}

QTEST_MAIN(PhrasebookTest)
#include "tst_phrasebook.moc"
