namespace Xri.Engine;

/// <summary>A way in which equivalent XRIs may be spelled differently.</summary>
internal enum EquivalenceRule
{
    Scheme,
    Case,
    Escapes,
    Unicode,
    AsciiHost,
    EmptyPort,
    OptionalDelimiter,
    Annotations,
    DotSegments,
}

internal static class EquivalenceRules
{
    public static string Describe(this EquivalenceRule rule) =>
        rule switch
        {
            EquivalenceRule.Scheme => "The scheme is optional and ignores case (2.4.1)",
            EquivalenceRule.Case => "Authorities ignore case (2.4.1)",
            EquivalenceRule.Escapes => "The spelling of escapes does not count (2.4.2)",
            EquivalenceRule.Unicode => "Unicode text is normalised (2.4.2)",
            EquivalenceRule.AsciiHost => "A host compares in its ASCII form (2.4.2)",
            EquivalenceRule.EmptyPort => "An empty port does not count (2.4.5)",
            EquivalenceRule.OptionalDelimiter => "A segment's first delimiter is optional (2.4.3)",
            EquivalenceRule.Annotations => "Annotations are ignored (2.4.3)",
            _ => "Dot segments are removed (2.4.5)",
        };
}
