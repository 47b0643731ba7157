namespace Xri.Tests;

public class ConformanceTests
{
    private static readonly string s_data = Path.Combine(AppContext.BaseDirectory, "Data");

    public static IEnumerable<object[]> Rows =>
        ConformanceRow
            .ReadAll(s_data)
            .Select(row => new object[] { row.Syntax, row.Operation, row.Input, row.Argument, row.Expected });

    public static IEnumerable<object[]> FuzzInputs =>
        Directory
            .GetFiles(Path.Combine(s_data, "fuzz"), "*", SearchOption.AllDirectories)
            .Select(path => new object[] { Path.GetFileName(Path.GetDirectoryName(path)), Path.GetFileName(path) });

    [Theory]
    [MemberData(nameof(Rows))]
    public void Row_gives_the_expected_result(
        XriSyntax syntax,
        string operation,
        string input,
        string argument,
        string expected
    ) => Assert.Equal(expected, new ConformanceRow(syntax, operation, input, argument, expected).Run());

    [Theory]
    [MemberData(nameof(FuzzInputs))]
    public void Kept_fuzz_input_breaks_no_law(string target, string name) =>
        Assert.Null(
            Record.Exception(() => Laws.Targets[target](File.ReadAllBytes(Path.Combine(s_data, "fuzz", target, name))))
        );
}
