#include "gui/common/Language.h"

#include "server/base/Literals.h"

#include <QCoreApplication>
#include <QLibraryInfo>
#include <QLocale>
#include <QTranslator>

namespace Countersign::Language {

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
    const QString ofQt = QLibraryInfo::path(QLibraryInfo::TranslationsPath) + u"/qtbase_"_s;
    for (const QString &prefix : {ofQt, u":/i18n/countersign_"_s}) {
        auto *translator = new QTranslator(application);
        if (translator->load(prefix + chosen))
            QCoreApplication::installTranslator(translator);
    }
}

} // namespace Countersign::Language
