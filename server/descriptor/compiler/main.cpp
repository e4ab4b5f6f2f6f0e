// Checks the built-in descriptor files and writes them out as C++.
// Usage: descriptor-compiler OUTPUT.cpp MODULE.yaml...

#include "server/base/Literals.h"
#include "server/descriptor/DescriptorSource.h"
#include "server/descriptor/Descriptors.h"

#include <QCoreApplication>
#include <QFileInfo>
#include <QMap>
#include <QSaveFile>
#include <QTextStream>

using namespace Countersign;

namespace {

// An array of numbers, since some compilers cap the length of a string literal.
QByteArray arrayDefinition(const QByteArray &name, const QCborMap &value)
{
    constexpr qsizetype bytesPerLine = 32;
    const QByteArray bytes = value.toCborValue().toCbor();
    QByteArray code = "const unsigned char " + name + "[] = {";
    for (qsizetype i = 0; i < bytes.size(); ++i) {
        code += i % bytesPerLine == 0 ? "\n" : "";
        code += QByteArray::number(static_cast<unsigned char>(bytes.at(i))) + ',';
    }
    return code + "\n};\n";
}

Result<QByteArray> generate(const QStringList &paths)
{
    QMap<QString, QCborMap> fragments;
    for (const QString &path : paths) {
        const Result<QCborMap> document = readYamlFile(path);
        if (!document)
            return document.error();
        fragments.insert(QFileInfo(path).baseName(), document->value(u"fragments"_s).toMap());
    }

    Descriptors all;
    QByteArray arrays;
    QByteArray table;
    for (qsizetype i = 0; i < paths.size(); ++i) {
        const Result<QCborMap> compiled = compileDescriptorFile(
            paths.at(i), [&](const QString &module) { return fragments.value(module); });
        if (!compiled)
            return compiled.error();
        all.append(descriptorsFromCompiled(*compiled));
        const QString module = QFileInfo(paths.at(i)).baseName();
        const QByteArray index = QByteArray::number(i);
        arrays += arrayDefinition("descriptors" + index, *compiled);
        arrays += arrayDefinition("fragments" + index, fragments.value(module));
        table += "        {\"" + module.toUtf8() + "\", descriptors" + index + ", fragments" + index + "},\n";
    }
    if (const QStringList duplicates = all.duplicates(); !duplicates.isEmpty())
        return descriptorError(u"Described in two files: "_s + duplicates.join(u", "));

    return QByteArray("// Generated from the descriptor files. Do not edit.\n"
                      "#include \"server/surface/CompiledModule.h\"\n"
                      "namespace {\n"
                      + arrays
                      + "}\n"
                        "std::vector<Countersign::CompiledModule> Countersign::compiledModules()\n"
                        "{\n    return {\n"
                      + table + "    };\n}\n");
}

int fail(const QString &message)
{
    QTextStream errors(stderr);
    const QStringList lines = message.split(u'\n');
    for (const QString &line : lines)
        errors << "error: " << line << '\n';
    return 1;
}

} // namespace

int main(int argc, char *argv[])
{
    const QCoreApplication application(argc, argv);
    const QStringList arguments = QCoreApplication::arguments();
    if (arguments.size() < 2)
        return fail(u"Usage: descriptor-compiler OUTPUT.cpp MODULE.yaml..."_s);

    const Result<QByteArray> code = generate(arguments.mid(2));
    if (!code)
        return fail(code.error().message);
    QSaveFile output(arguments.at(1));
    if (!output.open(QIODevice::WriteOnly) || output.write(*code) < 0 || !output.commit())
        return fail(u"%1: %2"_s.arg(output.fileName(), output.errorString()));
    return 0;
}
