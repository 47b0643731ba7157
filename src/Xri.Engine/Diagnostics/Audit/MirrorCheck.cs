using Xri.Engine.Http.Messages;
using Xri.Engine.Resolution;
using Xri.Engine.Resolution.Sources;

namespace Xri.Engine.Diagnostics.Audit;

/// <summary>Holds the mirrors of one authority against each other.</summary>
internal sealed class MirrorCheck(Findings findings, ResolutionContext context)
{
    public void Check(Survey survey)
    {
        ReportFailures(survey);
        foreach (var other in survey.Answers.Skip(1))
        {
            Compare(survey.Answers[0].Descriptor, other.Descriptor);
        }

        ReportUnasked(survey.Unasked);
    }

    public void ReportUnasked(int count)
    {
        if (count > 0)
        {
            findings.Warning(
                XriCheck.Resolution,
                uri: null,
                $"The authority has {ResolutionLimits.Alternatives + count} mirrors, "
                    + $"but only the first {ResolutionLimits.Alternatives} are asked: that is the limit."
            );
        }
    }

    /// <summary>What mirrors must agree on. Each may be its own next authority, and set its own expiry.</summary>
    private static List<string> SubstanceOf(XriDescriptor descriptor)
    {
        var ownOrigin = HttpAddress.Parse(descriptor.Source!).Origin;
        var nextAuthorities = descriptor.NextAuthority?.Uri ?? XriCollection<string>.None;
        var services = descriptor.Service.Except(descriptor.AuthorityServices);
        return
        [
            .. descriptor.LocalAccess.SelectMany(access => access.Uri, DescribeAccess),
            .. services.Select(service => $"{service.Type} {service.MediaType} {service}"),
            .. descriptor.Mapping,
            .. descriptor.Ref,
            .. descriptor.Redirect,
            descriptor.CanonicalId ?? "",
            descriptor.CanonicalEquivId ?? "",
            .. nextAuthorities.Select(DescribeNext),
        ];

        static string DescribeAccess(XriLocalAccess access, string uri) => $"{access.Service} {access.Type} {uri}";

        string DescribeNext(string uri) =>
            HttpAddress.ParseOrNull(uri)?.Origin == ownOrigin ? "a next authority of its own" : uri;
    }

    private void ReportFailures(Survey survey)
    {
        foreach (var failure in survey.Failures)
        {
            if (failure.Code != XriErrorCode.NameNotFound)
            {
                findings.Error(XriCheck.MirrorDown, failure.Uri, context.Explain(failure));
            }
            else if (survey.Answers.Count > 0)
            {
                findings.Error(XriCheck.MirrorsDisagree, failure.Uri, context.Explain(failure));
            }
        }
    }

    private void Compare(XriDescriptor first, XriDescriptor other)
    {
        var ofFirst = SubstanceOf(first);
        var ofOther = SubstanceOf(other);
        var difference = ofFirst.Except(ofOther).Concat(ofOther.Except(ofFirst)).FirstOrDefault(Texts.HasText);
        if (difference is not null && other.Xml != first.Xml)
        {
            var message =
                $"It differs from {first.Source}: only one of them has {DisplayText.Quote(difference.Trim())}.";
            findings.Error(XriCheck.MirrorsDisagree, other.Source, message);
        }
    }
}
