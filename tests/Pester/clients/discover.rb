# Prints what ruby-openid discovers for each i-name. Usage: discover.rb <proxy URL> <i-name>...
require 'openid'
require 'openid/consumer/discovery'

OpenID::Util.logger.level = Logger::FATAL

# The library has no setting for its proxy, and its default is a public host.
OpenID::Yadis::XRI::ProxyResolver::DEFAULT_PROXY.replace(ARGV.shift)

ARGV.each do |name|
  _, endpoints = OpenID.discover(name)
  found = endpoints.map { |e| "#{e.claimed_id} #{e.server_url} #{e.get_local_id}" }.uniq.sort
  puts found.empty? ? 'none' : found.join('; ')
end
