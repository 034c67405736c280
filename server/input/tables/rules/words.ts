// The words in which firewalls say what a rule does.

const ALLOWS =
  /^(?:allow(?:ed)?|accept(?:ed)?|permit(?:ted)?|pass|trust|erlaub(?:en|t)|zulassen|autoriser|permitir)$/;
const DENIES =
  /^(?:deny|denied|disallow(?:ed)?|drop(?:ped)?|reject(?:ed)?|block(?:ed)?|discard|refuse|reset|forbid(?:den)?|verweigern|verwerfen|blockieren|refuser|bloquer|denegar)$/;
/** What may follow without changing the verdict, as in "reset-both" or "Allow with log". */
const MANNER = /(?:[\s_,+&/()-]+(?:and|with|log(?:ging)?|reset|both|client|server|all))*\)?$/;

const ON = /^(?:enabled?|active|on|aktiv(?:iert)?|[✓✔☑])$/i;
const OFF = /^(?:disabled?|inactive|off|deactivated|inaktiv|deaktiviert)$/i;

const INBOUND = /^(?:in(?:bound|coming|put)?|ingress|eingehend)$/i;
const OUTBOUND = /^(?:out(?:bound|going|put)?|egress|ausgehend)$/i;

const WELL_KNOWN_SERVICE =
  /^(?:https?|ssh|telnet|[st]?ftp|ftps|smtps?|imaps?|pop3s?|dns|dhcp|ntp|snmp|syslog|ldaps?|kerberos|radius|smb|cifs|nfs|rdp|vnc|winrm|mysql|ms-?sql|postgres(?:ql)?|redis|sip|mqtt|modbus|icmp|ping|gre|esp)$/i;

/** Undefined for a word that is neither a known allow nor a known deny. */
export function allows(action: string): boolean | undefined {
  const word = action.toLowerCase().replace(MANNER, '');
  if (ALLOWS.test(word)) return true;
  return DENIES.test(word) ? false : undefined;
}

/** Undefined for a word that does not say so by itself, such as "yes". */
export function isOn(state: string): boolean | undefined {
  if (ON.test(state)) return true;
  return OFF.test(state) ? false : undefined;
}

/** Under such a title, a yes switches a rule off. */
export function asksIfOff(title: string): boolean {
  return /disab|inactiv|deactiv|inaktiv|deaktiv|\boff\b/i.test(title);
}

/** Whether a direction is into or out of the firewall. Either runs from source to destination. */
export function chainOf(direction: string): 'in' | 'out' | '' {
  if (INBOUND.test(direction)) return 'in';
  return OUTBOUND.test(direction) ? 'out' : '';
}

/** A table does not list the members of a service group, so any other name may be one. */
export function isOneService(name: string): boolean {
  return WELL_KNOWN_SERVICE.test(name);
}
