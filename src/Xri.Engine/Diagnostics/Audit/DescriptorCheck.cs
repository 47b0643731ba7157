using Xri.Engine.Descriptors;
using Xri.Engine.Resolution.Sources;

namespace Xri.Engine.Diagnostics.Audit;

/// <summary>Judges what one descriptor says, without making a request.</summary>
internal sealed class DescriptorCheck(Findings findings, XriClock clock, TimeSpan expiryWarning)
{
    private const int MostSchemaProblems = 20;

    /// <summary>Checks what only the authority's own reply can show.</summary>
    public void CheckDocument(DescriptorAnswer answer, NameQuery query)
    {
        var descriptor = answer.Descriptor;
        var root = answer.Document.Root;
        if (root != descriptor.Element && !DescriptorDocument.IsXrds(root))
        {
            findings.Error(XriCheck.Schema, descriptor.Source, "The descriptor is not the document's root element.");
        }

        ReportSchemaProblems(descriptor, answer.Document.Warnings);
        if (!query.IsAnsweredBy(descriptor))
        {
            var described = DisplayText.Quote(descriptor.Resolved[0]);
            var message = $"Asked for {DisplayText.Quote(query.Text)}, it describes {described}.";
            findings.Error(XriCheck.WrongResolved, descriptor.Source, message);
        }
    }

    public void Check(XriDescriptor descriptor)
    {
        ReportSchemaProblems(descriptor, SchemaCheck.Find(descriptor));
        CheckExpiry(descriptor, "The descriptor");

        var nextAuthorities = descriptor.NextAuthority?.Uri ?? XriCollection<string>.None;
        foreach (var uri in nextAuthorities.Where(uri => !HttpUrls.IsHttp(uri)))
        {
            var message = $"The next authority {DisplayText.Quote(uri)} is not an http or https URI.";
            findings.Error(XriCheck.Schema, descriptor.Source, message);
        }

        var endpoints = descriptor
            .LocalAccess.SelectMany(access => access.Uri)
            .Concat(descriptor.Service.SelectMany(service => service.Uri))
            .Except(nextAuthorities);
        foreach (var uri in endpoints.Where(uri => uri.HasPrefix("http:")))
        {
            findings.PlainHttp(uri, "Requests to this endpoint travel");
        }
    }

    public void CheckExpiry(XriDescriptor descriptor, string subject)
    {
        if (descriptor.Expires is { } expires && expires - clock.UtcNow < expiryWarning)
        {
            var message = $"{subject} expires soon, at {DisplayText.Time(expires)}.";
            findings.Warning(XriCheck.NearExpiry, descriptor.Source, message);
        }
    }

    private void ReportSchemaProblems(XriDescriptor descriptor, IEnumerable<string> problems)
    {
        foreach (var problem in problems.Take(MostSchemaProblems))
        {
            findings.Error(XriCheck.Schema, descriptor.Source, problem);
        }
    }
}
