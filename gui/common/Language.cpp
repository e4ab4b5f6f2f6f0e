#include "gui/common/Language.h"

#include "gui/common/Phrasebook.h"
#include "server/base/Literals.h"

#include <QCoreApplication>
#include <QFile>
#include <QLibraryInfo>
#include <QLocale>
#include <QTranslator>

#include <atomic>

namespace Countersign::Language {

namespace {

std::atomic_bool isChinese = false;

const Phrasebook &chinesePhrasebook()
{
    static const Phrasebook book = [] {
        QFile file(u":/i18n/server_zh_CN.ts"_s);
        return file.open(QIODevice::ReadOnly) ? Phrasebook::read(file) : Phrasebook();
    }();
    return book;
}

} // namespace

QString bestFor(const QStringList &preferred)
{
    for (const QString &name : preferred) {
        const QLocale::Language language = QLocale(name).language();
        if (language == QLocale::Chinese)
            return u"zh_CN"_s;
        if (language == QLocale::English)
            break;
    }
    return u"en"_s;
}

void apply(const QString &code)
{
    QCoreApplication *application = QCoreApplication::instance();
    qDeleteAll(application->findChildren<QTranslator *>(Qt::FindDirectChildrenOnly));
    const QString chosen = code.isEmpty() ? bestFor(QLocale::system().uiLanguages()) : code;
    isChinese = chosen == u"zh_CN";
    const QString ofQt = QLibraryInfo::path(QLibraryInfo::TranslationsPath) + u"/qtbase_"_s;
    for (const QString &prefix : {ofQt, u":/i18n/countersign_"_s}) {
        auto *translator = new QTranslator(application);
        if (translator->load(prefix + chosen))
            QCoreApplication::installTranslator(translator);
    }
}

QString descriptorText(const QString &text)
{
    return QCoreApplication::translate("Descriptors", text.toUtf8().constData());
}

QString serverText(const QString &text)
{
    if (!isChinese)
        return text;
    QStringList lines = text.split(u'\n');
    for (QString &line : lines)
        line = chinesePhrasebook().sentences(line);
    return lines.join(u'\n');
}

QString serverPhrase(const QString &text)
{
    return isChinese ? chinesePhrasebook().phrase(text) : text;
}

} // namespace Countersign::Language
