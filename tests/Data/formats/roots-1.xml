<?xml version="1.0" encoding="utf-8"?>
<XriRoots version="1">
  <Root community="=">
    <Uri>https://a.example/</Uri>
    <Uri>https://b.example/</Uri>
  </Root>
  <Root community="*">
    <BaseXri>xri:@example/</BaseXri>
  </Root>
  <Root community="(mailto:a@example.com)">
    <Descriptor>
      <IdentifierAuthority xmlns="xri:$r.s/IdentifierAuthority">
        <NextAuthority>
          <URI>https://c.example/</URI>
        </NextAuthority>
        <LocalAccess>
          <URI>https://files.example/</URI>
        </LocalAccess>
      </IdentifierAuthority>
    </Descriptor>
  </Root>
</XriRoots>
